package dev.restory.support.store.hibernate;

import dev.restory.support.json.Json;
import dev.restory.support.store.JavaValues;
import dev.restory.support.store.Reference;
import dev.restory.support.store.Row;
import dev.restory.support.store.StoreException;
import dev.restory.support.store.Table;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hibernate.engine.spi.CascadingActions;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.EmbeddableMappingType;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.persister.collection.CollectionPersister;
import org.hibernate.persister.entity.EntityPersister;

/** Makes entities of a Background's rows through their mappings, so that setters and visibility do not matter. */
final class SeedBuilder {

    private final SessionImplementor session;
    private final Seeds seeds = new Seeds();
    private final OwningSides owningSides = new OwningSides(seeds);

    /** Collections wait until their items have their fields, which a sorted one compares. */
    private final Deque<Runnable> collections = new ArrayDeque<>();

    /** A value's place in the feature. */
    private record Cell(int line, String path) {

        Cell child(String name) {
            return new Cell(line, path + "." + name);
        }

        StoreException fault(String message) {
            return new StoreException(line, path + ": " + message);
        }
    }

    SeedBuilder(SessionImplementor session) {
        this.session = session;
    }

    Seeds build(Map<Table, EntityPersister> background) {
        seeds.types().addAll(background.values());
        // Every row exists before any is filled, so that one may refer to a later one.
        background.forEach((table, type) -> {
            for (Row row : table.rows()) {
                Cell cell = new Cell(row.line(), Mappings.name(type));
                Object id = idIn(row.values(), type, table.model().idField(), cell);
                seeds.bind(row, create(type, id, cell));
            }
        });
        for (Table table : background.keySet()) {
            for (Row row : table.rows()) {
                fill(seeds.of(row), row.values(), table.model().idField());
            }
        }
        while (!collections.isEmpty()) {
            collections.poll().run();
        }
        owningSides.state();
        return seeds;
    }

    private Seed create(EntityPersister type, Object id, Cell cell) {
        Seed twin = seeds.withId(type, id);
        if (twin != null) {
            throw cell.fault("the " + Mappings.name(twin.type) + " on line " + twin.line + " has the same id");
        } else if (type.isAbstract()) {
            throw cell.fault(Mappings.name(type) + " is abstract; give each of its subclasses a table of its own");
        }
        Seed seed = new Seed(type, type.instantiate(id, session), id, cell.line());
        seeds.types().add(type);
        seeds.add(seed);
        return seed;
    }

    private void fill(Seed seed, Map<?, ?> values, String idField) {
        Cell row = new Cell(seed.line, Mappings.name(seed.type));
        values.forEach((key, json) -> {
            String name = String.valueOf(key);
            Boolean deleted = SoftDeletes.valueWhenDeleted(seed.type, name);
            if (json == Json.ABSENT || Mappings.isId(seed.type, name, idField) || isIdPart(seed.type, name, json)) {
                return;
            } else if (deleted != null) {
                seed.isDeleted = deleted.equals(json);
                return;
            }
            AttributeMapping attribute = Mappings.attribute(seed.type, name, seed.line);
            Runnable set = () -> {
                Object value = value(attribute, json, row.child(name));
                try {
                    seed.state(attribute, value);
                } catch (RuntimeException e) {
                    throw Mappings.failure(seed.line, row.child(name).path() + " cannot be set", e);
                }
                owningSides.note(seed, attribute, value);
            };
            if (attribute instanceof PluralAttributeMapping) {
                collections.add(set);
            } else {
                set.run();
            }
        });
    }

    private static boolean isIdPart(EntityPersister type, String name, Object json) {
        return Mappings.idPart(type, name, Json.copyOfObject(json).keySet()) != null;
    }

    private Object idIn(Map<?, ?> values, EntityPersister type, String idField, Cell cell) {
        Map<String, Object> parts = Json.copyOfObject(values);
        parts.entrySet().removeIf(field -> !isIdPart(type, field.getKey(), field.getValue()));
        if (!parts.isEmpty()) {
            return value(type.getIdentifierMapping(), parts, cell);
        }
        for (Map.Entry<?, ?> entry : values.entrySet()) {
            String name = String.valueOf(entry.getKey());
            if (entry.getValue() != Json.ABSENT && Mappings.isId(type, name, idField)) {
                return value(type.getIdentifierMapping(), entry.getValue(), cell.child(name));
            }
        }
        return null;
    }

    private Object value(ModelPart part, Object json, Cell cell) {
        try {
            if (part instanceof BasicValuedModelPart basic) {
                return PlainValues.make(basic, JavaValues.toJson(json));
            } else if (part instanceof PluralAttributeMapping plural) {
                return collection(plural, json, cell);
            } else if (json == null) {
                return null;
            } else if (Mappings.embedded(part) != null) {
                return embedded(Mappings.embedded(part), json, cell);
            } else if (Mappings.target(part) != null) {
                return entity(Mappings.target(part), json, cascades(part.asAttributeMapping()), cell);
            }
        } catch (StoreException e) {
            throw e;
        } catch (IllegalArgumentException e) {
            throw cell.fault(e.getMessage());
        } catch (RuntimeException e) {
            throw Mappings.failure(cell.line(), cell.path() + " cannot be made of " + describe(json), e);
        }
        throw cell.fault("Restory cannot store this kind of mapping; leave the column out");
    }

    private Object embedded(EmbeddableMappingType type, Object json, Cell cell) {
        Object written = json instanceof Reference reference ? reference.id() : json;
        List<String> names = Mappings.attributes(type).stream()
                .map(AttributeMapping::getAttributeName)
                .toList();
        // A wrapper of one field is written as the value inside it.
        Object whole = names.size() == 1 && !(written instanceof Map) ? Map.of(names.get(0), json) : written;
        if (!(whole instanceof Map<?, ?> object)) {
            throw cell.fault("expected an object with the fields " + names + ", not " + describe(json));
        }
        Map<AttributeMapping, Object> stated = new LinkedHashMap<>();
        object.forEach((key, item) -> {
            String name = String.valueOf(key);
            AttributeMapping attribute = Mappings.attribute(type, name, cell.line());
            stated.put(attribute, value(attribute, item, cell.child(name)));
        });
        return PlainValues.embed(type, stated, session.getFactory());
    }

    /** A nested object is a new row if its parent owns it or it has no id. Anything else refers to a row. */
    private Object entity(EntityPersister type, Object json, boolean owned, Cell cell) {
        Object id;
        if (json instanceof Map<?, ?> object && !Mappings.isCompositeId(type, object.keySet())) {
            id = idIn(object, type, null, cell);
            if (id == null || owned && object.size() > 1 && seeds.withId(type, id) == null) {
                Seed child = create(type, id, cell);
                fill(child, object, null);
                return child.entity;
            }
        } else {
            id = value(type.getIdentifierMapping(), json, cell);
        }
        Class<?> mapped = type.getMappedClass();
        Seed seed = seeds.withId(type, id);
        Object found = seed == null ? null : seed.entity;
        if (seed == null && id != null) {
            Object existing = session.find(mapped, id);
            found = seeds.types().stream().anyMatch(wiped -> wiped.isInstance(existing)) ? null : existing;
        }
        if (!mapped.isInstance(found)) {
            throw cell.fault("there is no " + Mappings.name(type) + " with the id " + Json.write(JavaValues.toJson(id))
                    + "; add it to the Background");
        }
        return found;
    }

    private Object collection(PluralAttributeMapping plural, Object json, Cell cell) {
        Object raw = OwningSides.emptyCollection(plural);
        if (raw instanceof Map<?, ?> && (json == null || json instanceof Map)) {
            @SuppressWarnings("unchecked") // It is new and empty.
            Map<Object, Object> map = (Map<Object, Object>) raw;
            Json.copyOfObject(json)
                    .forEach((key, item) -> map.put(
                            value(plural.getIndexDescriptor(), key, cell), item(plural, item, cell.child(key))));
        } else if (raw instanceof Collection<?> && (json == null || json instanceof List)) {
            @SuppressWarnings("unchecked") // It is new and empty.
            Collection<Object> items = (Collection<Object>) raw;
            Json.copyOfArray(json).forEach(item -> items.add(item(plural, item, cell)));
        } else {
            throw cell.fault("expected " + (raw instanceof Map ? "an object" : "a list") + ", not " + describe(json));
        }
        return raw;
    }

    private Object item(PluralAttributeMapping plural, Object json, Cell cell) {
        EntityPersister type = Mappings.target(plural.getElementDescriptor());
        if (type == null) {
            return value(plural.getElementDescriptor(), json, cell);
        }
        CollectionPersister persister = plural.getCollectionDescriptor();
        boolean oneToMany = persister.isOneToMany() || !persister.isManyToMany();
        return entity(type, json, oneToMany || cascades(plural), cell);
    }

    private static boolean cascades(AttributeMapping attribute) {
        return attribute != null
                && Internals.metadata(attribute).getCascadeStyle().doCascade(CascadingActions.PERSIST);
    }

    private static String describe(Object json) {
        return Json.describe(JavaValues.toJson(json));
    }
}
