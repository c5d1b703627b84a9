package dev.restory.support.store.hibernate;

import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

@EnabledIfEnvironmentVariable(
        named = "RESTORY_TEST_POSTGRESQL",
        matches = "jdbc:postgresql:.*",
        disabledReason = "RESTORY_TEST_POSTGRESQL does not hold the JDBC URL of a database that may be wiped")
class PostgresqlStoreTest extends HibernateStoreContract {

    @Override
    String[] database() {
        return new String[] {
            "spring.datasource.url=" + System.getenv("RESTORY_TEST_POSTGRESQL"), "restory.disposableDatabase=true"
        };
    }
}
