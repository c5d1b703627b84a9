package dev.restory.support.store;

import static dev.restory.support.store.Backgrounds.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.restory.support.application.Stores;
import dev.restory.support.guard.DatabaseGuard;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.context.support.GenericApplicationContext;

class StoresTest {

    private final GenericApplicationContext context = new GenericApplicationContext();

    static final class ListStore implements Store {
        private final List<Map<String, Object>> rows = new ArrayList<>();

        @Override
        public void reset(List<Table> background) {
            background.forEach(table -> table.rows().forEach(row -> rows.add(row.values())));
        }

        @Override
        public List<Map<String, Object>> read(Model model, Fields fields) {
            return rows;
        }
    }

    @BeforeEach
    void guard() {
        new DatabaseGuard().initialize(context);
    }

    @Test
    void theApplicationsOwnStoreServesEveryModelAndCachesAreEmptied() {
        ConcurrentMapCacheManager caches = new ConcurrentMapCacheManager();
        caches.getCache("plants").put(1, "stale");
        context.registerBean(ListStore.class, ListStore::new);
        context.registerBean(ConcurrentMapCacheManager.class, () -> caches);
        context.refresh();
        Stores.of(context).reset(List.of(table("Plant", "{'_id':1}")));
        assertThat(Stores.of(context).read(Backgrounds.model("Plant"), new Fields()))
                .containsExactly(Map.of("_id", 1));
        assertThat(caches.getCache("plants").get(1)).isNull();
    }

    @Test
    void anApplicationWithoutEntitiesHasOnlyTheEmptyBackground() {
        context.refresh();
        Store store = Stores.of(context);
        store.reset(List.of());
        assertThat(Stores.of(context)).isSameAs(store);
        assertThatThrownBy(() -> store.reset(List.of(table("Plant"))))
                .isInstanceOf(StoreException.class)
                .hasMessageContainingAll("no entity Plant for $Plants", "@mock-only", Store.class.getName());
    }
}
