package dev.restory.support.store;

import dev.restory.support.json.Json;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A kind of stored document.
 *
 * @param name the singular, such as {@code Plant}
 * @param plural the name that the feature writes after the {@code $}
 * @param type the class that the feature names with {@code of type}, or null
 * @param idField the feature's name for the id, whatever the application calls it
 * @param keyFields the fields that are the id together, where the feature gives each a column of its own; else empty.
 *     {@code idField} is the first of them
 * @param sampleId an id in the model's style, if the id is composite or the Background has no row to show one; else null
 * @param table the table that the feature names with {@code in table}, or null
 */
public record Model(
        String name,
        String plural,
        String type,
        String idField,
        List<String> keyFields,
        Object sampleId,
        String table) {

    public Model(String name, String plural, String type, String idField) {
        this(name, plural, type, idField, List.of(), null, null);
    }

    public Model keyedBy(String... fields) {
        return new Model(name, plural, type, idField, List.of(fields), sampleId, table);
    }

    public Model inTable(String other) {
        return new Model(name, plural, type, idField, keyFields, sampleId, other);
    }

    /** The sample is written as JSON. */
    public Model withIdsLike(String sample) {
        return new Model(name, plural, type, idField, keyFields, Json.parse(sample), table);
    }

    /** A row's id: the value of its id field, or an object of its key fields. Null if it lacks any. */
    public Object idIn(Map<?, ?> row) {
        if (keyFields.isEmpty()) {
            return row.get(idField);
        }
        Map<String, Object> id = new LinkedHashMap<>();
        keyFields.forEach(field -> id.put(field, row.get(field) instanceof Reference to ? to.id() : row.get(field)));
        return id.containsValue(null) ? null : id;
    }

    /** The fields that hold this id. */
    public Map<String, Object> fieldsOf(Object id) {
        return keyFields.isEmpty() ? Collections.singletonMap(idField, id) : Json.copyOfObject(id);
    }
}
