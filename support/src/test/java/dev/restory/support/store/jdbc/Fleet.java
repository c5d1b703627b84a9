package dev.restory.support.store.jdbc;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.data.annotation.CreatedDate;
import org.springframework.data.annotation.Id;
import org.springframework.data.annotation.Version;
import org.springframework.data.jdbc.core.mapping.AggregateReference;
import org.springframework.data.jdbc.repository.config.AbstractJdbcConfiguration;
import org.springframework.data.jdbc.repository.config.EnableJdbcAuditing;
import org.springframework.data.jdbc.repository.config.EnableJdbcRepositories;
import org.springframework.data.relational.core.mapping.Embedded;
import org.springframework.data.relational.core.mapping.Sequence;
import org.springframework.data.relational.core.mapping.Table;
import org.springframework.data.relational.core.mapping.event.BeforeConvertCallback;
import org.springframework.data.repository.CrudRepository;
import org.springframework.data.repository.Repository;

/** An application on Spring Data JDBC, whose tables are in fleet.sql. */
@Configuration
@EnableJdbcAuditing
@EnableJdbcRepositories(considerNestedRepositories = true)
class Fleet extends AbstractJdbcConfiguration {

    enum Fuel {
        DIESEL,
        GAS
    }

    record Site(String city) {}

    @Table
    record Depot(
            @Id Long id,
            String name,
            BigDecimal rent,

            @Embedded(onEmpty = Embedded.OnEmpty.USE_NULL, prefix = "site_")
            Site site,

            AggregateReference<Truck, Long> flagship,
            @CreatedDate Instant created,
            @Version Long version) {}

    record Halt(String place) {}

    record Trip(@Id Long id, LocalDate starts, Set<Halt> halts) {}

    record Permit(int fee) {}

    @Table
    record Truck(
            @Id Long id,
            AggregateReference<Depot, Long> depot,
            Fuel fuel,
            int seats,
            List<Trip> trips,
            Map<String, Permit> permits) {}

    @Table
    static class Driver {
        @Id
        UUID id;

        private String name = "unknown";
    }

    @Table
    record Tyre(@Id @Sequence("TYRE_IDS") Long id, String brand) {}

    interface Depots extends CrudRepository<Depot, Long> {}

    interface Trucks extends CrudRepository<Truck, Long> {}

    interface Tyres extends CrudRepository<Tyre, Long> {}

    interface Drivers extends Repository<Driver, UUID> {}

    static class DriverIds implements BeforeConvertCallback<Driver> {
        @Override
        public Driver onBeforeConvert(Driver driver) {
            driver.id = UUID.randomUUID();
            return driver;
        }
    }

    @Bean
    DriverIds driverIds() {
        return new DriverIds();
    }
}
