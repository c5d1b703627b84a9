package dev.restory.support.store.jdbc;

class H2JdbcStoreTest extends JdbcStoreContract {

    @Override
    String url() {
        return "jdbc:h2:mem:fleet";
    }
}
