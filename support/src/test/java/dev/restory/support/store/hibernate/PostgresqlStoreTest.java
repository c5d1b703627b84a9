package dev.restory.support.store.hibernate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.restory.support.store.Postgresql;
import org.junit.jupiter.api.Test;

class PostgresqlStoreTest extends HibernateStoreContract {

    @Override
    String[] database() {
        return new String[] {"spring.datasource.url=" + Postgresql.newDatabase(), "restory.disposableDatabase=true"};
    }

    @Test
    void whatATriggerDoesAsAddedRowsAreDeletedIsUndoneToo() {
        jdbc.execute("create function spoil() returns trigger language plpgsql as"
                + " 'begin update plant set price = 1; return null; end'");
        jdbc.execute("create trigger spoil after delete on worker for each row execute function spoil()");
        try {
            assertThat(storesAfter("insert into worker (team_id) values (1)")).isTrue();
        } finally {
            jdbc.execute("drop function spoil cascade");
        }
    }
}
