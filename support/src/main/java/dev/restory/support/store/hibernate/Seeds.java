package dev.restory.support.store.hibernate;

import dev.restory.support.store.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hibernate.persister.entity.EntityPersister;

/** All that one reset stores, in the Background's order. */
final class Seeds {

    private final List<Seed> all = new ArrayList<>();
    private final Set<EntityPersister> types = new LinkedHashSet<>();
    private final Map<RowKey, Seed> byId = new HashMap<>();
    private final Map<Object, Seed> byEntity = new IdentityHashMap<>();
    private final Map<Row, Seed> byRow = new IdentityHashMap<>();

    /** The seeds so far. The list grows as more are added. */
    List<Seed> all() {
        return all;
    }

    /** The entities that must hold nothing but these seeds. */
    Set<EntityPersister> types() {
        return types;
    }

    void add(Seed seed) {
        all.add(seed);
        byEntity.put(seed.entity, seed);
        if (seed.id != null) {
            byId.put(new RowKey(seed.id, seed.type), seed);
        }
    }

    void bind(Row row, Seed seed) {
        byRow.put(row, seed);
    }

    Seed of(Row row) {
        return byRow.get(row);
    }

    Seed withId(EntityPersister type, Object id) {
        return id == null ? null : byId.get(new RowKey(id, type));
    }

    Seed holding(Object entity) {
        return byEntity.get(entity);
    }
}
