package dev.restory.support.store.hibernate;

import static dev.restory.support.store.Backgrounds.table;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class HsqldbStoreTest extends ShortcutContract {

    @Override
    String[] database() {
        return new String[] {"spring.datasource.url=jdbc:hsqldb:mem:shop"};
    }

    @Test
    void aTriggerFiresForEachTest() {
        jdbc.execute("create table tally (total int)");
        jdbc.execute("insert into tally values (0)");
        jdbc.execute("create trigger counting after insert on country for each row update tally set total = total + 1");
        try {
            reset(table("Country", "{'_id':'FI'}"));
            assertThat(jdbc.queryForObject("select total from tally", Integer.class))
                    .isEqualTo(3);
        } finally {
            jdbc.execute("drop trigger counting");
        }
    }
}
