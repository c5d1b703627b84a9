package dev.restory.support.store.hibernate;

class HsqldbStoreTest extends HibernateStoreContract {

    @Override
    String[] database() {
        return new String[] {"spring.datasource.url=jdbc:hsqldb:mem:shop"};
    }
}
