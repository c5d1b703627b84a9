package dev.restory.support.store;

import dev.restory.support.json.Wildcard;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The fields that a feature names in a model, as a tree. A store reads these and no others. */
public final class Fields {

    private final Map<String, Fields> children = new LinkedHashMap<>();
    private Model referenced;

    /** The named fields of this object, or of each of its items. Empty for a plain value and for a reference. */
    public Map<String, Fields> children() {
        return Collections.unmodifiableMap(children);
    }

    /** What is named below one field, which is nothing if that field is not named. */
    public Fields child(String name) {
        return children.getOrDefault(name, new Fields());
    }

    /** The model that this field refers to, or null if the feature does not use it as a reference. */
    public Model referenced() {
        return referenced;
    }

    /** Names every field of a stored value. */
    public Fields add(Object value) {
        if (value instanceof Reference reference) {
            referenced = reference.model();
        } else if (value instanceof Map<?, ?> object) {
            object.forEach((name, child) ->
                    children.computeIfAbsent((String) name, key -> new Fields()).add(child));
        } else if (value instanceof Wildcard wildcard) {
            add(wildcard.plain());
        } else if (value instanceof List<?> items) {
            items.forEach(this::add);
        }
        return this;
    }
}
