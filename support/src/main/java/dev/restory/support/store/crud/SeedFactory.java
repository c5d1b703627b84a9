package dev.restory.support.store.crud;

import dev.restory.support.json.Json;
import dev.restory.support.store.JavaValues;
import dev.restory.support.store.Reference;
import dev.restory.support.store.Row;
import dev.restory.support.store.StoreException;
import dev.restory.support.store.Table;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.core.CollectionFactory;
import org.springframework.core.KotlinDetector;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.ResolvableType;
import org.springframework.data.mapping.Parameter;
import org.springframework.data.mapping.PersistentEntity;
import org.springframework.data.mapping.PersistentProperty;
import org.springframework.data.mapping.PersistentPropertyAccessor;
import org.springframework.data.mapping.model.EntityInstantiators;
import org.springframework.data.mapping.model.ParameterValueProvider;

/** Builds a Background's rows as Spring Data builds what it loads, so records and private fields work. */
public final class SeedFactory {

    private static final EntityInstantiators INSTANTIATORS = new EntityInstantiators();

    private final Map<Table, Root> background;
    private final Mapping mapping;
    private final Map<Row, Seed> built = new IdentityHashMap<>();
    private final Map<Class<?>, Long> lastIds = new HashMap<>();
    private boolean numbering;
    private boolean unnumbered;

    /** A row as an object, and the values that the feature states for it. */
    public record Seed(
            Row row, PersistentEntity<?, ?> entity, Object object, Map<PersistentProperty<?>, Object> stated) {

        /** The object, or a copy if it is immutable, with these values. */
        public Object set(Object target, Map<PersistentProperty<?>, Object> values) {
            PersistentPropertyAccessor<Object> accessor = entity.getPropertyAccessor(target);
            values.forEach((property, value) -> {
                if (accessor.getProperty(property) != value) {
                    accessor.setProperty(property, value);
                }
            });
            return accessor.getBean();
        }
    }

    private SeedFactory(Map<Table, Root> background, Mapping mapping) {
        this.background = background;
        this.mapping = mapping;
    }

    /** Every row, in the Background's order. Numeric ids that are left out follow the largest that is stated. */
    public static List<Seed> of(Map<Table, Root> background, Mapping mapping) {
        SeedFactory seeds = new SeedFactory(background, mapping);
        List<Seed> all = seeds.all();
        seeds.numbering = true;
        return seeds.unnumbered ? seeds.all() : all;
    }

    private List<Seed> all() {
        built.clear();
        List<Seed> all = new ArrayList<>();
        background.keySet().forEach(table -> table.rows().forEach(row -> all.add(seed(table, row))));
        return all;
    }

    private Seed seed(Table table, Row row) {
        if (!built.containsKey(row)) {
            built.put(row, null);
            PersistentEntity<?, ?> entity = mapping.entity(background.get(table).type());
            built.put(row, build(entity, row.values(), table.model().idField(), row));
        } else if (built.get(row) == null) {
            throw new StoreException(
                    row.line(), "this " + table.model().name() + " would contain itself; let one side hold only an id");
        }
        return built.get(row);
    }

    private Seed build(PersistentEntity<?, ?> entity, Map<?, ?> json, String idField, Row row) {
        String name = entity.getType().getSimpleName();
        Map<PersistentProperty<?>, Object> stated = new LinkedHashMap<>();
        json.forEach((field, value) -> {
            PersistentProperty<?> property = Mapping.property(entity, (String) field, idField, row.line());
            try {
                if (value != Json.ABSENT) {
                    ResolvableType type = ResolvableType.forField(property.getRequiredField(), entity.getType());
                    stated.put(property, value(value, type, mapping.nested(property), row));
                }
            } catch (IllegalArgumentException e) {
                throw new StoreException(row.line(), name + "." + property.getName() + ": " + e.getMessage(), e);
            }
        });
        number(entity, stated);
        try {
            Map<PersistentProperty<?>, Object> rest = new LinkedHashMap<>(stated);
            Seed bare = new Seed(row, entity, instantiate(entity, rest), stated);
            return new Seed(row, entity, bare.set(bare.object(), rest), stated);
        } catch (RuntimeException e) {
            throw new StoreException(
                    row.line(), "this " + name + " cannot be made: " + NestedExceptionUtils.getMostSpecificCause(e), e);
        }
    }

    private void number(PersistentEntity<?, ?> entity, Map<PersistentProperty<?>, Object> stated) {
        PersistentProperty<?> id = entity.getIdProperty();
        if (!Mapping.isNumeric(id)) {
            return;
        }
        if (stated.get(id) instanceof Number number) {
            lastIds.merge(entity.getType(), number.longValue(), Math::max);
        } else if (numbering) {
            stated.put(id, JavaValues.convert(lastIds.merge(entity.getType(), 1L, Long::sum), id.getType()));
        } else {
            unnumbered = true;
        }
    }

    private Object value(Object json, ResolvableType type, PersistentEntity<?, ?> nested, Row row) {
        Class<?> raw = type.toClass();
        if (json instanceof List<?> items && Collection.class.isAssignableFrom(raw)) {
            ResolvableType item = type.asCollection().getGeneric(0);
            Collection<Object> values = CollectionFactory.createCollection(raw, item.toClass(), items.size());
            items.forEach(each -> values.add(value(each, item, nested, row)));
            return raw.isInstance(values) && raw != Collection.class ? values : new ArrayList<>(values);
        } else if (json instanceof Map<?, ?> object && Map.class.isAssignableFrom(raw)) {
            ResolvableType[] types = type.asMap().getGenerics();
            Map<Object, Object> values = CollectionFactory.createMap(raw, types[0].toClass(), object.size());
            object.forEach(
                    (key, each) -> values.put(mapping.fromJson(key, types[0]), value(each, types[1], nested, row)));
            return values;
        } else if (json instanceof Reference reference) {
            return nested == null ? mapping.fromJson(reference.id(), type) : referenced(reference, raw);
        } else if (json instanceof Map<?, ?> object && mapping.isLink(raw)) {
            return mapping.fromJson(object.containsKey("_id") ? object.get("_id") : object.get("id"), type);
        } else if (json instanceof Map<?, ?> object && nested != null && raw == nested.getType()) {
            return build(nested, object, null, row).object();
        }
        return mapping.fromJson(json, type);
    }

    private Object referenced(Reference reference, Class<?> type) {
        for (Table table : background.keySet()) {
            if (table.model().equals(reference.model())
                    && type.isAssignableFrom(background.get(table).type())) {
                for (Row row : table.rows()) {
                    if (Json.equal(row.values().get(table.model().idField()), reference.id())) {
                        return seed(table, row).object();
                    }
                }
            }
        }
        throw new IllegalArgumentException("a document of $" + reference.model().plural() + " with the id "
                + reference.id() + " does not fit the type " + type.getSimpleName());
    }

    /** Takes the constructor's arguments out of {@code values}. */
    private static <P extends PersistentProperty<P>> Object instantiate(
            PersistentEntity<?, P> entity, Map<PersistentProperty<?>, Object> values) {
        return INSTANTIATORS.getInstantiatorFor(entity).createInstance(entity, new ParameterValueProvider<P>() {
            @Override
            @SuppressWarnings("unchecked") // Each value was made for its property's type.
            public <T> T getParameterValue(Parameter<T, P> parameter) {
                P property = parameter.getName() == null ? null : entity.getPersistentProperty(parameter.getName());
                if (values.containsKey(property)) {
                    return (T) values.remove(property);
                }
                // Kotlin takes null as a request for the parameter's default.
                return KotlinDetector.isKotlinType(entity.getType()) ? null : (T) blank(parameter.getRawType());
            }
        });
    }

    private static Object blank(Class<?> type) {
        if (type.isPrimitive()) {
            return Array.get(Array.newInstance(type, 1), 0);
        } else if (type.isInterface() && Collection.class.isAssignableFrom(type)) {
            return CollectionFactory.createCollection(type, 0);
        }
        return type == Map.class ? new LinkedHashMap<>() : null;
    }
}
