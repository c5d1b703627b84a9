package dev.restory.support.store;

import dev.restory.support.json.Json;
import dev.restory.support.json.JsonMatcher;
import dev.restory.support.json.Wildcard;
import dev.restory.support.store.JavaValues.Difference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The walk behind {@link JavaValues#difference}. Each method gives the first difference, or null. */
final class Comparison {

    private Comparison() {}

    static Difference of(String path, Object expected, Object stored) {
        if (expected == Json.ABSENT) {
            return null;
        } else if (expected instanceof Wildcard wildcard) {
            Object value = stored instanceof Wildcard ? stored : Json.unwrapped(JavaValues.toJson(stored));
            return value != null && wildcard.accepts(value) ? null : new Difference(path, wildcard, value);
        } else if (stored instanceof Stored.Untyped untyped) {
            JsonMatcher.Difference found =
                    new JsonMatcher(true, false).difference(JavaValues.toJson(expected), untyped.json());
            return found == null ? null : new Difference(below(path, found.path()), found.expected(), found.actual());
        } else if (stored instanceof Reference reference) {
            Object id = expected instanceof Map<?, ?> object ? idOf(object, reference.model()) : expected;
            return of(path, Json.unwrapped(id), Json.unwrapped(reference.id()));
        } else if (expected instanceof Reference reference) {
            Object id = stored instanceof Map<?, ?> object ? idOf(object, reference.model()) : stored;
            return of(path, Json.unwrapped(reference.id()), Json.unwrapped(id));
        } else if (expected instanceof Map<?, ?> object) {
            return ofObject(path, object, stored);
        }
        Collection<?> items = JavaValues.items(stored);
        if (expected instanceof List<?> list && items != null) {
            return ofItems(path, list, items);
        }
        boolean same;
        if (expected == null || stored == null) {
            same = isNothing(expected) && isNothing(stored);
        } else {
            // A bare id stands for the object that has it.
            Object plain = stored instanceof Map<?, ?> object && !(stored instanceof Stored.Entries)
                    ? Json.unwrapped(idOf(object, null))
                    : stored;
            same = plain != Json.ABSENT && JavaValues.same(expected, plain);
        }
        return same ? null : differ(path, expected, stored);
    }

    private static Difference ofObject(String path, Map<?, ?> expected, Object stored) {
        if (stored == null) {
            // A database cannot tell an embedded object whose fields are all null from none.
            boolean blank = !expected.isEmpty() && expected.values().stream().allMatch(v -> of(path, v, null) == null);
            return blank ? null : differ(path, expected, null);
        }
        Object object = stored instanceof Map ? stored : JavaValues.toJson(stored);
        if (!(object instanceof Map<?, ?> fields)) {
            return JavaValues.same(expected, stored) ? null : differ(path, expected, stored);
        }
        for (Map.Entry<?, ?> field : expected.entrySet()) {
            String name = String.valueOf(field.getKey());
            Difference difference = of(below(path, name), field.getValue(), get(fields, name));
            if (difference != null) {
                return difference;
            }
        }
        if (stored instanceof Stored.Entries entries) {
            for (Map.Entry<String, Object> entry : entries.entrySet()) {
                if (!expected.containsKey(entry.getKey())) {
                    return differ(below(path, entry.getKey()), Json.ABSENT, entry.getValue());
                }
            }
        }
        return null;
    }

    private static String below(String path, String step) {
        return path + (path.isEmpty() || step.isEmpty() || step.startsWith("[") ? "" : ".") + step;
    }

    private static Difference ofItems(String path, List<?> expected, Collection<?> stored) {
        if (expected.size() != stored.size()) {
            return differ(path, expected, stored);
        }
        List<?> items = new ArrayList<>(stored);
        if (stored instanceof List) {
            for (int i = 0; i < items.size(); i++) {
                Difference difference = of(path + "[" + i + "]", expected.get(i), items.get(i));
                if (difference != null) {
                    return difference;
                }
            }
            return null;
        }
        int[] takenBy = new int[items.size()];
        Arrays.fill(takenBy, -1);
        for (int i = 0; i < items.size(); i++) {
            if (!pair(i, expected, items, takenBy, new boolean[items.size()])) {
                return items.size() == 1
                        ? of(path + "[0]", expected.get(0), items.get(0))
                        : differ(path, expected, stored);
            }
        }
        return null;
    }

    /** Finds an expected item a partner. One that names few fields fits several, so earlier pairs may have to move. */
    private static boolean pair(int item, List<?> expected, List<?> stored, int[] takenBy, boolean[] tried) {
        for (int step = 0; step < takenBy.length; step++) {
            int other = (item + step) % takenBy.length;
            if (takenBy[other] < 0 && of("", expected.get(item), stored.get(other)) == null) {
                takenBy[other] = item;
                return true;
            }
        }
        for (int other = 0; other < takenBy.length; other++) {
            if (takenBy[other] >= 0 && !tried[other] && of("", expected.get(item), stored.get(other)) == null) {
                tried[other] = true;
                if (pair(takenBy[other], expected, stored, takenBy, tried)) {
                    takenBy[other] = item;
                    return true;
                }
            }
        }
        return false;
    }

    private static Object idOf(Map<?, ?> object, Model model) {
        if (object instanceof Stored.Entity entity) {
            return entity.id();
        } else if (model != null && !model.keyFields().isEmpty()) {
            return Objects.requireNonNullElse(model.idIn(object), object);
        }
        for (String name : List.of(model == null ? "_id" : model.idField(), "_id", "id")) {
            Object id = get(object, name);
            if (id != Json.ABSENT) {
                return id;
            }
        }
        return object;
    }

    private static Object get(Map<?, ?> object, String name) {
        for (Map.Entry<?, ?> entry : object.entrySet()) {
            Object key = entry.getKey();
            if (key instanceof String ? name.equals(key) : JavaValues.same(name, key)) {
                return entry.getValue();
            }
        }
        return Json.ABSENT;
    }

    private static boolean isNothing(Object value) {
        return value == null
                || value instanceof Collection<?> items && items.isEmpty()
                || value instanceof Stored.Entries entries && entries.isEmpty();
    }

    private static Difference differ(String path, Object expected, Object stored) {
        return new Difference(path, JavaValues.toJson(expected), JavaValues.toJson(stored));
    }
}
