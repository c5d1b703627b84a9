package dev.restory.support.store.hibernate;

import static dev.restory.support.store.Backgrounds.table;
import static org.assertj.core.api.Assertions.assertThat;

import dev.restory.support.store.Table;
import java.sql.Connection;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class H2StoreTest extends ShortcutContract {

    @Override
    String[] database() {
        return new String[] {"spring.datasource.url=jdbc:h2:mem:shop"};
    }

    @Test
    void anIdentityStartsAgainThoughNothingIsStored() {
        reset(table("Ticket", "{'_id':40}"));
        assertThat(persist(new Shop.Ticket()).id).isEqualTo(41);
        store.reset(List.of(table("Ticket", "{'_id':40}")));
        assertThat(persist(new Shop.Ticket()).id).isEqualTo(41);
    }

    @Test
    void aChangeToAnInvisibleColumnIsUndone() {
        jdbc.execute("alter table country alter column name set invisible");
        try {
            Table countries = table("Country", "{'_id':'FI','name':'Finland'}");
            reset(countries);
            jdbc.update("update country set name = 'Suomi'");
            store.reset(List.of(countries));
            assertRows("Country", "[{'name':'Finland'}]");
        } finally {
            jdbc.execute("alter table country alter column name set visible");
        }
    }

    @Test
    void aColumnThatCountsUpdatesIsNotLeftWithTheResetsOwn() {
        jdbc.execute("alter table country add edits int default 0 on update 1");
        try {
            Table countries = table("Country", "{'_id':'NO','name':'Norway'}");
            reset(countries);
            jdbc.update("update country set name = 'Norge', edits = 0");
            store.reset(List.of(countries));
            assertThat(jdbc.queryForList("select name || edits from country", String.class))
                    .containsExactly("Norway0");
        } finally {
            jdbc.execute("alter table country drop edits");
        }
    }

    @Test
    void aChangeThatIsCommittedDuringTheResetIsUndone() throws Exception {
        Table countries = table("Country", "{'_id':'SE','name':'Sweden'}");
        reset(countries);
        try (Connection writer = jdbc.getDataSource().getConnection();
                Statement statement = writer.createStatement()) {
            writer.setAutoCommit(false);
            statement.execute("update country set name = 'Sverige'");
            var resetting = CompletableFuture.runAsync(() -> store.reset(List.of(countries)));
            String blocked = "select 1 from information_schema.sessions where blocker_id is not null";
            while (!resetting.isDone() && jdbc.queryForList(blocked).isEmpty()) {
                Thread.onSpinWait();
            }
            writer.commit();
            resetting.get();
        }
        assertRows("Country", "[{'name':'Sweden'}]");
    }
}
