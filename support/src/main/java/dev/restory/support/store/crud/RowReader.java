package dev.restory.support.store.crud;

import dev.restory.support.json.Json;
import dev.restory.support.store.Fields;
import dev.restory.support.store.JavaValues;
import dev.restory.support.store.Reference;
import dev.restory.support.store.Stored;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.core.ResolvableType;
import org.springframework.data.mapping.PersistentEntity;
import org.springframework.data.mapping.PersistentProperty;
import org.springframework.data.mapping.PersistentPropertyAccessor;

/** Turns loaded objects into rows with the fields that a feature names. */
final class RowReader {

    private final Mapping mapping;
    private final Set<Object> enclosing = Collections.newSetFromMap(new IdentityHashMap<>());

    RowReader(Mapping mapping) {
        this.mapping = mapping;
    }

    List<Map<String, Object>> rows(Iterable<?> objects, PersistentEntity<?, ?> entity, String idField, Fields fields) {
        requireFields(entity, idField, fields);
        List<Map<String, Object>> rows = new ArrayList<>();
        for (Object object : objects) {
            Map<String, Object> row = named(object, entity, idField, fields);
            if (entity.hasIdProperty() && !row.containsKey(idField)) {
                row.put(idField, property(object, entity, entity.getIdProperty(), new Fields()));
            }
            rows.add(row);
        }
        return rows;
    }

    /** A misspelt field is a fault even while there are no rows. */
    private void requireFields(PersistentEntity<?, ?> entity, String idField, Fields fields) {
        fields.children().forEach((name, child) -> {
            PersistentProperty<?> property = Mapping.property(entity, name, idField, 0);
            PersistentEntity<?, ?> nested = mapping.nested(property);
            if (nested != null && !property.isMap()) {
                requireFields(nested, null, child);
            }
        });
    }

    private Map<String, Object> named(Object object, PersistentEntity<?, ?> entity, String idField, Fields fields) {
        return Json.mapFields(
                fields.children(),
                (name, child) -> property(object, entity, Mapping.property(entity, name, idField, 0), child));
    }

    private Object property(
            Object object, PersistentEntity<?, ?> entity, PersistentProperty<?> property, Fields fields) {
        PersistentPropertyAccessor<Object> accessor = entity.getPropertyAccessor(object);
        Object value = accessor.getProperty(property);
        boolean isPlainMap =
                property.isMap() && mapping.nested(property) == null && !mapping.isLink(property.getActualType());
        return isPlainMap
                ? Stored.column(value, ResolvableType.forField(property.getRequiredField(), entity.getType()))
                : value(value, mapping.nested(property), fields);
    }

    private Object value(Object value, PersistentEntity<?, ?> nested, Fields fields) {
        if (value instanceof Collection<?> items) {
            List<Object> values = new ArrayList<>();
            items.forEach(item -> values.add(value(item, nested, fields)));
            return value instanceof List || values.contains(null) ? values : new ArrayDeque<>(values);
        } else if (value instanceof Map<?, ?> map) {
            Map<String, Object> values = new LinkedHashMap<>();
            map.forEach((key, item) -> {
                String name = Json.text(JavaValues.toJson(key));
                values.put(name, value(item, nested, fields.child(name)));
            });
            return new Stored.Entries(values);
        } else if (value != null && mapping.isLink(value.getClass())) {
            Object id = mapping.unlinked(value);
            Map<String, Object> object = new LinkedHashMap<>();
            fields.children().keySet().stream().filter(Mapping::isIdName).forEach(name -> object.put(name, id));
            if (object.isEmpty()) {
                return id;
            }
            return fields.referenced() == null ? object : new Reference(fields.referenced(), id);
        } else if (nested == null || !nested.getType().isInstance(value)) {
            return value;
        }
        return object(value, nested, fields);
    }

    private Object object(Object object, PersistentEntity<?, ?> entity, Fields fields) {
        if (fields.referenced() == null && !fields.children().isEmpty()) {
            Map<String, Object> named = named(object, entity, null, fields);
            return entity.hasIdProperty()
                    ? new Stored.Entity(entity.getIdentifierAccessor(object).getIdentifier(), named)
                    : named;
        } else if (fields.referenced() != null || !enclosing.add(object)) {
            return entity.getIdentifierAccessor(object).getIdentifier();
        }
        Map<String, Object> whole = new LinkedHashMap<>();
        entity.forEach(property -> whole.put(property.getName(), property(object, entity, property, new Fields())));
        enclosing.remove(object);
        return whole;
    }
}
