package dev.restory.support.store.hibernate;

import dev.restory.support.store.Postgresql;

class PostgresqlStoreTest extends HibernateStoreContract {

    @Override
    String[] database() {
        return new String[] {"spring.datasource.url=" + Postgresql.newDatabase(), "restory.disposableDatabase=true"};
    }
}
