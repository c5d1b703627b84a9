package dev.restory.support.store.hibernate;

import static dev.restory.support.store.Backgrounds.table;
import static org.assertj.core.api.Assertions.assertThat;

import dev.restory.support.store.Postgresql;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIf;

@DisabledIf(value = "dev.restory.support.store.Postgresql#isSkipped", disabledReason = "PostgreSQL is not installed")
class PostgresqlStoreTest extends HibernateStoreContract {

    @Override
    String[] database() {
        return new String[] {"spring.datasource.url=" + Postgresql.newDatabase(), "restory.disposableDatabase=true"};
    }

    @Test
    void rowsAreStoredForEachTestSoThatNewOnesComeAfterThem() {
        assertThat(alwaysStores(table("Country", "{'_id':'EE'}"))).isTrue();
    }
}
