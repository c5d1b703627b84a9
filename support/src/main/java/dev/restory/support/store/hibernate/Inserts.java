package dev.restory.support.store.hibernate;

import dev.restory.support.store.StoreException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hibernate.collection.spi.CollectionSemantics;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.ManagedMappingType;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.metamodel.mapping.SelectableMapping;
import org.hibernate.persister.collection.CollectionPersister;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.proxy.HibernateProxy;

/** Writes seeds under their own ids, below the level at which Hibernate would choose others. */
final class Inserts {

    private final SessionImplementor session;
    private final Seeds seeds;
    private final IdGenerators generators;
    private final boolean batched;
    private final Set<Seed> inserted = new HashSet<>();
    private final List<Value> references = new ArrayList<>();
    private final List<Value> collections = new ArrayList<>();
    private final List<Value> postponed = new ArrayList<>();
    private final Map<Seed, Map<AttributeMapping, Seed>> parentsWithoutField = new HashMap<>();
    private final Map<EntityPersister, Long> lastIds = new HashMap<>();

    private record Value(Seed seed, AttributeMapping attribute, Object value) {}

    /** The database refused some row of a batch. */
    static final class BatchFailure extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    Inserts(SessionImplementor session, Seeds seeds, IdGenerators generators, int batchSize) {
        this.session = session;
        this.seeds = seeds;
        this.generators = generators;
        this.batched = batchSize > 1;
        session.setJdbcBatchSize(batchSize);
    }

    void run() {
        // Callbacks and constructors may add to the list.
        for (int i = 0; i < seeds.all().size(); i++) {
            Seed seed = seeds.all().get(i);
            attempt(seed, () -> prepare(seed));
        }
        Seed last = null;
        for (Seed seed : order().sorted()) {
            if (last != null && last.type != seed.type) {
                attempt(last, this::flush);
            }
            attempt(seed, () -> insert(seed));
            last = seed;
        }
        attempt(last, this::flush);
        collections.forEach(collection -> attempt(collection.seed(), () -> write(collection)));
        attempt(last, this::flush);
        postponed.forEach(value -> attempt(value.seed(), () -> update(value)));
        seeds.all().stream().filter(seed -> seed.isDeleted).forEach(seed -> attempt(seed, () -> delete(seed)));
    }

    @SuppressWarnings({"deprecation", "removal"}) // No other way to the callbacks is common to Hibernate 6 and 7.
    private void prepare(Seed seed) {
        session.getFactory().getEventEngine().getCallbackRegistry().preCreate(seed.entity);
        seed.stated.forEach((attribute, value) -> {
            // A setter may copy a collection into the one that its getter gave.
            if (attribute.getValue(seed.entity) != value) {
                attribute.setValue(seed.entity, value);
            }
        });
        if (seed.id != null) {
            seed.type.setIdentifier(seed.entity, seed.id, session);
        }
        findAssociations(seed, seed.type, seed.entity);
    }

    private void findAssociations(Seed seed, ManagedMappingType type, Object object) {
        type.getAttributeMappings().forEach(attribute -> {
            Object value = Mappings.isBackref(attribute) ? null : attribute.getValue(object);
            if (value == null) {
                return;
            }
            if (attribute instanceof PluralAttributeMapping plural) {
                collections.add(new Value(seed, plural, value));
                if (Mappings.target(plural.getElementDescriptor()) != null) {
                    OwningSides.items(value).forEach(item -> adopt(item, seed));
                }
            } else if (Mappings.embedded(attribute) != null) {
                findAssociations(seed, Mappings.embedded(attribute), value);
            } else if (Mappings.target(attribute) != null) {
                adopt(value, seed);
                references.add(new Value(seed, attribute, value));
            }
        });
    }

    /** Takes in an entity that the application's own code has made. */
    private void adopt(Object entity, Seed parent) {
        if (seeds.holding(entity) == null && !(entity instanceof HibernateProxy) && !session.contains(entity)) {
            EntityPersister type = session.getEntityPersister(null, entity);
            if (Boolean.TRUE.equals(type.isTransient(entity, session))) {
                seeds.add(new Seed(type, entity, null, parent.line));
            }
        }
    }

    private InsertOrder order() {
        InsertOrder order = new InsertOrder(seeds.all());
        for (Value reference : references) {
            Seed parent = seeds.holding(reference.value());
            if (parent != null && Mappings.holdsKey(reference.attribute())) {
                order.add(reference.seed(), parent, !canWait(reference.attribute()));
            }
        }
        for (Value collection : collections) {
            String prefix = "_" + collection.attribute().getAttributeName() + "_";
            for (Object item : OwningSides.items(collection.value())) {
                Seed child = seeds.holding(item);
                if (child == null) {
                    continue;
                }
                for (AttributeMapping column : Mappings.attributes(child.type)) {
                    if (Mappings.isBackref(column) && column.getAttributeName().startsWith(prefix)) {
                        order.add(child, collection.seed(), true);
                        parentsWithoutField
                                .computeIfAbsent(child, key -> new HashMap<>())
                                .put(column, collection.seed());
                    }
                }
            }
        }
        return order;
    }

    private static boolean canWait(AttributeMapping reference) {
        return reference.getDeclaringType() instanceof EntityPersister
                && Internals.metadata(reference).isNullable()
                && Internals.metadata(reference).isInsertable();
    }

    private void insert(Seed seed) {
        EntityPersister type = seed.type;
        if (seed.id == null) {
            seed.id = generators.choose(seed, seeds, lastIds, session);
            type.setIdentifier(seed.entity, seed.id, session);
        }
        inserted.add(seed);
        generators.expect(seed);
        Object[] values = type.getValues(seed.entity);
        type.getAttributeMappings().forEach(attribute -> {
            int position = attribute.getStateArrayPosition();
            values[position] = valueToInsert(seed, attribute, values[position]);
        });
        Internals.insert(seed, values, session);
    }

    private Object valueToInsert(Seed seed, AttributeMapping attribute, Object value) {
        if (Mappings.isBackref(attribute)) {
            Seed parent = parentsWithoutField.getOrDefault(seed, Map.of()).get(attribute);
            // The real position comes with the collection.
            Object position = attribute.getAttributeName().endsWith("IndexBackref") ? 0 : null;
            return parent == null ? position : parent.id;
        }
        Seed parent = Mappings.holdsKey(attribute) ? seeds.holding(value) : null;
        if (parent != null && !inserted.contains(parent)) {
            postponed.add(new Value(seed, attribute, value));
            return null;
        }
        if (Mappings.isVersion(seed.type, attribute)) {
            return value != null ? value : Internals.firstVersion(seed.type, seed.entity, session);
        }
        if (seed.stated.containsKey(attribute) && isDecidedElsewhere(attribute)) {
            postponed.add(new Value(seed, attribute, value));
        }
        return value;
    }

    private static boolean isDecidedElsewhere(AttributeMapping attribute) {
        if (attribute instanceof PluralAttributeMapping || Mappings.target(attribute) != null) {
            return false;
        }
        var metadata = Internals.metadata(attribute);
        return Mappings.columns(attribute).stream().noneMatch(SelectableMapping::isFormula)
                && (Internals.isGenerated(attribute) || !metadata.isInsertable() && metadata.isUpdatable());
    }

    private void write(Value collection) {
        CollectionPersister persister = ((PluralAttributeMapping) collection.attribute()).getCollectionDescriptor();
        boolean stored = !persister.isInverse() || persister.isOneToMany() && persister.hasIndex();
        if (stored && !OwningSides.items(collection.value()).isEmpty()) {
            @SuppressWarnings("unchecked") // The value came from this very attribute.
            var semantics = (CollectionSemantics<Object, Object>) persister.getCollectionSemantics();
            var wrapped = semantics.wrap(collection.value(), persister, session);
            wrapped.setOwner(collection.seed().entity);
            persister.recreate(wrapped, collection.seed().id, session);
        }
    }

    private void update(Value value) {
        Seed parent = seeds.holding(value.value());
        session.createMutationQuery("update " + value.seed().type.getEntityName() + " e set e."
                        + value.attribute().getAttributeName() + " = :value where id(e) = :id")
                .setParameter(
                        "value",
                        parent == null ? value.value() : session.getReference(parent.type.getEntityName(), parent.id))
                .setParameter("id", value.seed().id)
                .executeUpdate();
    }

    /** For an entity with {@code @SoftDelete}, Hibernate makes an update of this. */
    private void delete(Seed seed) {
        session.createMutationQuery("delete from " + seed.type.getEntityName() + " e where id(e) = :id")
                .setParameter("id", seed.id)
                .executeUpdate();
    }

    private void flush() {
        session.getJdbcCoordinator().executeBatch();
    }

    private void attempt(Seed seed, Runnable step) {
        try {
            step.run();
        } catch (StoreException e) {
            throw e;
        } catch (RuntimeException e) {
            throw batched ? new BatchFailure() : Refusal.explain(seed, e);
        }
    }
}
