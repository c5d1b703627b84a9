package dev.restory.support.store.hibernate;

import static dev.restory.support.store.Backgrounds.table;
import static org.assertj.core.api.Assertions.assertThat;

import dev.restory.support.store.Table;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** When a reset may leave the Background's rows standing, and that nobody can tell. */
abstract class ShortcutContract extends HibernateStoreContract {

    static final Table[] SHOP = {
        table("Plant", "{'_id':1,'name':'Lift'}", "{'_id':7,'name':'Light'}"),
        table("Team", "{'_id':1,'leader':3}"),
        table("Worker", "{'_id':3,'team':1}", "{'_id':4,'team':1}"),
        table("Ticket")
    };

    @ParameterizedTest
    @ValueSource(
            strings = {
                "update plant set name = name where id = 99",
                "insert into ticket (seat) values ('a')",
                "insert into plant (name) values ('a'); insert into plant (id, name) values (4, 'b')",
                "insert into team (id) values (9); insert into worker (id, team_id, mentor_id) values (9, 9, 3);"
                        + " update team set leader_id = 9 where id = 9",
                "update plant set price = 1, name = 'it''s' where id = 7",
                "update worker set mentor_id = 3 where id = 4; update team set leader_id = null",
                "insert into worker (id, team_id) values (9, 1); update team set leader_id = 9"
            })
    void addedAndChangedRowsAreUndoneAndNothingIsStored(String changes) {
        assertThat(storesAfter(changes)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "update plant set id = 8 where id = 7",
                "update team set leader_id = 4; delete from worker where id = 3",
                "delete from worker where id = 4",
                "delete from plant where id = 1; insert into plant (name) values ('a'); insert into plant (name) values ('b')",
                "insert into vehicle (id, bought) values (900, now()); insert into truck (id, cargo_id) values (900, 1)"
            })
    void anyOtherChangeHasTheBackgroundStoredAgain(String changes) {
        assertThat(storesAfter(changes)).isTrue();
        assertThat(ids("vehicle")).doesNotContain(900L);
        assertThat(stores(SHOP)).isFalse();
    }

    @Test
    void aRowOfAnotherTableThatRefersToNoneStays() {
        assertThat(storesAfter(
                        "insert into vehicle (id, bought) values (901, now()); insert into truck (id) values (901)"))
                .isFalse();
        assertThat(ids("vehicle")).contains(901L);
        reset(table("Vehicle"));
    }

    @Test
    void eachBackgroundGetsItsOwnRowsWhenTheyTakeTurns() {
        Table one = table("Country", "{'_id':'EE'}");
        Table two = table("Country", "{'_id':'EE'}", "{'_id':'LV'}");
        reset(one);
        reset(two);
        assertThat(stores(one)).isFalse();
        assertRows("Country", "[{'_id':'EE'}]");
        assertThat(stores(two)).isTrue();
        assertRows("Country", "[{'_id':'EE'},{'_id':'LV'}]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"code", "issued", "expires", "seconds", "millis"})
    void aValueThatIsRandomOrTellsTheTimeIsMadeAnewForEachTest(String field) {
        String stated = "{'code':'a','issued':'2001-01-01','expires':'2001-01-08','seconds':1,'millis':1,'_id':1}";
        assertThat(alwaysStores(table("Voucher", stated))).isFalse();
        assertThat(alwaysStores(table("Voucher", stated.replaceFirst("'" + field + "':[^,]*,", ""))))
                .isTrue();
    }

    @Test
    void aCallbackRunsForEachTest() {
        String row = "{'_id':1,'created':'2001-01-01T00:00:00Z','changed':'2002-01-01T00:00:00Z'}";
        assertThat(alwaysStores(table("Post", row))).isTrue();
    }

    @Test
    void aSubclassBesideItsSiblingsIsStoredForEachTest() {
        assertThat(alwaysStores(table("Country"), table("Cat", "{'_id':1}"))).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'_id':1}", "{'_id':1,'sirens':[5]}"})
    void aKeyInTheRowOfAnotherTableIsWrittenForEachTest(String gate) {
        reset(table("Siren", "{'_id':5}"));
        reset(table("Gate", gate));
        jdbc.update("update siren set gate_id = null");
        store.reset(List.of(table("Gate", gate)));
        assertThat(ids("siren where gate_id = 1")).hasSize(1);
    }

    /** Whether a reset after these statements stores rows. Either way it must leave what storing them does. */
    private boolean storesAfter(String changes) {
        reset(SHOP);
        List<List<Map<String, Object>>> before = contents();
        jdbc.batchUpdate(changes.split(";"));
        boolean stores = stores(SHOP);
        assertThat(contents()).isEqualTo(before);
        Shop.Plant next = new Shop.Plant();
        next.name = "next";
        assertThat(persist(next).id).isGreaterThan(7);
        return stores;
    }

    private List<List<Map<String, Object>>> contents() {
        return Stream.of("plant", "team", "worker", "ticket")
                .map(table -> jdbc.queryForList("select * from " + table))
                .toList();
    }
}
