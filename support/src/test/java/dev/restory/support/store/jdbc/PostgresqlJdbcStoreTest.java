package dev.restory.support.store.jdbc;

import dev.restory.support.store.Postgresql;

class PostgresqlJdbcStoreTest extends JdbcStoreContract {

    @Override
    String url() {
        return Postgresql.newDatabase();
    }
}
