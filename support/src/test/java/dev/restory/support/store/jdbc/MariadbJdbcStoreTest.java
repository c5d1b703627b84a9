package dev.restory.support.store.jdbc;

import dev.restory.support.store.Mariadb;
import org.junit.jupiter.api.condition.DisabledIf;

@DisabledIf(value = "dev.restory.support.store.Mariadb#isSkipped", disabledReason = "MariaDB is not installed")
class MariadbJdbcStoreTest extends JdbcStoreContract {

    @Override
    String url() {
        return Mariadb.url(System.getProperty("mysqld") == null ? "mariadb" : "mysql", Mariadb.newDatabase());
    }

    @Override
    boolean hasSequencesAndUuids() {
        return System.getProperty("mysqld") == null;
    }

    @Override
    String inItsDialect(String sql) {
        return sql.replaceAll("generated (always|by default) as identity", "auto_increment")
                .replace("timestamp with time zone", "datetime(6)")
                .replaceAll(
                        "(\\w+) bigint not null references (\\w+)",
                        "$1 bigint not null, foreign key ($1) references $2 (id)")
                .replace("references truck;", "references truck (id);")
                .replace("create sequence \"TYRE_IDS\";", hasSequencesAndUuids() ? "create sequence TYRE_IDS;" : "")
                .replace("uuid", "char(36)");
    }
}
