package dev.restory.support.store.hibernate;

import static dev.restory.support.store.Backgrounds.table;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class H2StoreTest extends HibernateStoreContract {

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
}
