package dev.restory.support.store.hibernate;

class H2StoreTest extends HibernateStoreContract {

    @Override
    String[] database() {
        return new String[] {"spring.datasource.url=jdbc:h2:mem:shop"};
    }
}
