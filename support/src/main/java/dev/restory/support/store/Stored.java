package dev.restory.support.store;

import dev.restory.support.json.Json;
import java.lang.reflect.Modifier;
import java.util.AbstractMap;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.core.ResolvableType;
import org.springframework.util.ReflectionUtils;

/** What a store knows of a value that it has read, beyond what a plain map can say. */
public final class Stored {

    private Stored() {}

    /** A map whose keys are data. Unlike an object, it has no key that the feature need not name. */
    public static final class Entries extends View {

        public Entries(Map<String, Object> entries) {
            super(entries);
        }
    }

    /** JSON that no Java type describes, so that {@code 2} and {@code "2"} are both possible, and differ. */
    public record Untyped(Object json) {}

    /** Some fields of another entity, which a feature may also name by its bare id. */
    public static final class Entity extends View {

        private final Object id;

        public Entity(Object id, Map<String, Object> fields) {
            super(fields);
            this.id = id;
        }

        Object id() {
            return id;
        }
    }

    /** A row that the application no longer sees, as after a soft delete. */
    public static final class Hidden extends View {

        private final Set<String> flags;

        /** The flags are the fields whose values hide it. */
        public Hidden(Map<String, Object> fields, Set<String> flags) {
            super(fields);
            this.flags = flags;
        }

        /** Whether a document gives those fields these very values. To any other, the row is gone. */
        public boolean isStatedBy(Map<String, Object> document) {
            return document != null
                    && flags.stream()
                            .allMatch(flag -> JavaValues.difference(document.get(flag), get(flag))
                                    .isEmpty())
                    && flags.stream().anyMatch(document::containsKey);
        }
    }

    /** Whether a value is compared whole, rather than on the fields that the feature names. */
    public static boolean isWhole(Object stored) {
        return stored instanceof Entries || stored instanceof Untyped;
    }

    /** The value of one column, such as a JSON column, with its maps and untyped parts marked. */
    public static Object column(Object value, ResolvableType type) {
        boolean isTree = value != null && value.getClass().getName().contains(".databind.node.");
        if (isTree || value != null && type.getType() == Object.class) {
            return new Untyped(JavaValues.toJson(value));
        } else if (value instanceof Map<?, ?> map) {
            Map<String, Object> entries = new LinkedHashMap<>();
            map.forEach((key, item) -> entries.put(
                    Json.text(JavaValues.toJson(key)), column(item, type.asMap().getGeneric(1))));
            return new Entries(entries);
        } else if (value instanceof Collection<?> items) {
            List<Object> marked = items.stream()
                    .map(item -> column(item, type.asCollection().getGeneric(0)))
                    .toList();
            return value instanceof List ? marked : Collections.unmodifiableCollection(marked);
        }
        return value == null || value.getClass().getName().startsWith("java.") ? value : withWholeFields(value);
    }

    /** One of the application's objects as it is, unless it holds a map. */
    private static Object withWholeFields(Object object) {
        Map<String, Object> whole = new HashMap<>();
        ReflectionUtils.doWithFields(
                object.getClass(),
                field -> whole.put(field.getName(), column(field.get(object), ResolvableType.forField(field))),
                field -> Map.class.isAssignableFrom(field.getType())
                        && !Modifier.isStatic(field.getModifiers())
                        && field.trySetAccessible());
        if (whole.isEmpty() || !(JavaValues.toJson(object) instanceof Map<?, ?> json)) {
            return object;
        }
        return Json.mapFields(json, whole::getOrDefault);
    }

    private abstract static class View extends AbstractMap<String, Object> {

        private final Map<String, Object> entries;

        View(Map<String, Object> entries) {
            this.entries = entries;
        }

        @Override
        public Set<Entry<String, Object>> entrySet() {
            return entries.entrySet();
        }
    }
}
