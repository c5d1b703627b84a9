package dev.restory.support.store.jdbc;

import dev.restory.support.store.Postgresql;
import org.junit.jupiter.api.condition.DisabledIf;

@DisabledIf(value = "dev.restory.support.store.Postgresql#isSkipped", disabledReason = "PostgreSQL is not installed")
class PostgresqlJdbcStoreTest extends JdbcStoreContract {

    @Override
    String url() {
        return Postgresql.newDatabase();
    }
}
