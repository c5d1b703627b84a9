package dev.restory.support.store.hibernate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.restory.support.application.Stores;
import dev.restory.support.guard.DatabaseGuard;
import dev.restory.support.json.Json;
import dev.restory.support.store.Backgrounds;
import dev.restory.support.store.Fields;
import dev.restory.support.store.JavaValues;
import dev.restory.support.store.Store;
import dev.restory.support.store.StoreException;
import dev.restory.support.store.Table;
import jakarta.persistence.EntityManagerFactory;
import java.util.List;
import java.util.Map;
import org.hibernate.SessionFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;

/** A running {@link Shop} on the database that a subclass names. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class ShopFixture {

    ConfigurableApplicationContext context;
    Store store;
    JdbcTemplate jdbc;
    SessionFactory hibernate;

    abstract String[] database();

    @BeforeAll
    void start() {
        context = new SpringApplicationBuilder(Shop.class)
                .web(WebApplicationType.NONE)
                .initializers(new DatabaseGuard())
                .properties(database())
                .properties(
                        "spring.main.banner-mode=off",
                        "spring.jpa.hibernate.ddl-auto=create-drop",
                        "spring.jpa.properties.hibernate.hbm2ddl.create_namespaces=true",
                        "spring.jpa.properties.hibernate.generate_statistics=true",
                        "spring.jpa.properties.hibernate.cache.region.factory_class=jcache",
                        "spring.jpa.properties.jakarta.persistence.sharedCache.mode=ENABLE_SELECTIVE")
                .run();
        store = Stores.of(context);
        jdbc = context.getBean(JdbcTemplate.class);
        hibernate = context.getBean(EntityManagerFactory.class).unwrap(SessionFactory.class);
        jdbc.execute("drop table ticket");
        jdbc.execute("create table ticket (id bigint " + (isMysql() ? "auto_increment" : "generated always as identity")
                + " primary key, seat varchar(9) not null)");
    }

    boolean isMysql() {
        return context.getEnvironment()
                .getRequiredProperty("spring.datasource.url")
                .startsWith("jdbc:m");
    }

    @AfterAll
    void stop() {
        context.close();
    }

    /** Resets thrice: the second time must clear away the first, and the third may take the shortcut. */
    void reset(Table... background) {
        for (int time = 0; time < 3; time++) {
            store.reset(List.of(background));
        }
    }

    boolean alwaysStores(Table... background) {
        reset(background);
        return stores(background);
    }

    /** Hibernate counts its own statements, and the shortcut's are plain JDBC. */
    boolean stores(Table... background) {
        hibernate.getStatistics().clear();
        store.reset(List.of(background));
        return hibernate.getStatistics().getPrepareStatementCount() > 0;
    }

    <T> T persist(T entity) {
        hibernate.inTransaction(session -> session.persist(entity));
        return entity;
    }

    List<Map<String, Object>> read(String model, String example) {
        return store.read(Backgrounds.model(model), new Fields().add(Backgrounds.json(example)));
    }

    /** Asserts that a model has just these rows, in the order of their ids. */
    void assertRows(String model, String rows) {
        List<Map<String, Object>> stored = read(model, rows);
        assertThat(JavaValues.difference(Backgrounds.json(rows), stored))
                .as(() -> Json.write(JavaValues.toJson(stored)))
                .isEmpty();
    }

    List<Long> ids(String table) {
        return jdbc.queryForList("select id from " + table + " order by id", Long.class);
    }

    /** The line and the message with which a Background is refused. */
    String refusal(Table... background) {
        StoreException refusal = assertThrows(StoreException.class, () -> store.reset(List.of(background)));
        return refusal.line() + ": " + refusal.getMessage();
    }
}
