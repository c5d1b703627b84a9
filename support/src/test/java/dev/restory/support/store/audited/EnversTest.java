package dev.restory.support.store.audited;

import static dev.restory.support.store.Backgrounds.table;
import static org.assertj.core.api.Assertions.assertThat;

import dev.restory.support.application.Stores;
import dev.restory.support.guard.DatabaseGuard;
import dev.restory.support.store.Postgresql;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import java.util.List;
import org.hibernate.SessionFactory;
import org.hibernate.envers.Audited;
import org.junit.jupiter.api.Test;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** With {@code ValidityAuditStrategy}, on PostgreSQL with the tables in the second schema of its search path. */
class EnversTest {

    @EnableAutoConfiguration
    static class Contracts {}

    @Entity(name = "Contract")
    @Audited
    static class Contract {
        @Id
        Long id;

        String title;
    }

    @Test
    void aSeededRowCanBeChangedInOneTestAfterAnother() {
        String url = Postgresql.newDatabase();
        start(url, "create").close();
        new JdbcTemplate(new DriverManagerDataSource(url)).execute("create schema app");
        try (var context = start(url + "&currentSchema=app,public", "none")) {
            SessionFactory hibernate =
                    context.getBean(EntityManagerFactory.class).unwrap(SessionFactory.class);
            for (int test = 0; test < 3; test++) {
                Stores.of(context).reset(List.of(table("Contract", "{'_id':1,'title':'draft'}")));
                hibernate.inTransaction(session -> session.find(Contract.class, 1L).title = "signed");
                assertThat(context.getBean(JdbcTemplate.class)
                                .queryForList("select title from contract_aud order by rev", String.class))
                        .containsExactly("draft", "signed");
            }
        }
    }

    private static ConfigurableApplicationContext start(String url, String schema) {
        return new SpringApplicationBuilder(Contracts.class)
                .web(WebApplicationType.NONE)
                .initializers(new DatabaseGuard())
                .properties(
                        "spring.main.banner-mode=off",
                        "restory.disposableDatabase=true",
                        "spring.datasource.url=" + url,
                        "spring.jpa.hibernate.ddl-auto=" + schema,
                        "spring.jpa.properties.org.hibernate.envers.audit_strategy="
                                + "org.hibernate.envers.strategy.internal.ValidityAuditStrategy")
                .run();
    }
}
