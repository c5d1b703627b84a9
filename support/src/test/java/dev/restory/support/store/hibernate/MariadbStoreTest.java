package dev.restory.support.store.hibernate;

import dev.restory.support.store.Mariadb;
import org.junit.jupiter.api.condition.DisabledIf;

@DisabledIf(value = "dev.restory.support.store.Mariadb#isSkipped", disabledReason = "MariaDB is not installed")
class MariadbStoreTest extends HibernateStoreContract {

    @Override
    String[] database() {
        String driver = System.getProperty("mysqld") == null ? "mariadb" : "mysql";
        return new String[] {
            "spring.datasource.url=" + Mariadb.url(driver, Mariadb.newDatabase()), "restory.disposableDatabase=true"
        };
    }
}
