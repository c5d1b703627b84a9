package dev.restory.support.application.database;

import javax.sql.DataSource;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** The database that the setting {@code jdbcUrl} names. Its password comes from the run, so that no source holds it. */
public final class NamedDatabase {

    @Bean
    DataSource dataSource(Environment settings) {
        return new DriverManagerDataSource(
                settings.getRequiredProperty("restory.jdbcUrl"),
                settings.getProperty("restory.jdbcUser"),
                settings.getProperty("restory.jdbcPassword"));
    }
}
