package dev.restory.support.json;

import com.jayway.jsonpath.InvalidPathException;
import com.jayway.jsonpath.JsonPath;
import com.jayway.jsonpath.PathNotFoundException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The path of a field: {@code plant.name}, {@code lines[0].sku}, {@code $['a.b']}, or any other JSONPath. */
public final class FieldPath {

    private static final Pattern STEP = Pattern.compile("\\G(?:\\.([^.\\[(]+)|\\['([^']*)']|\\[([0-9]{1,9})])");
    private static final Map<String, FieldPath> PARSED = new ConcurrentHashMap<>();

    /** How far past its end the mock lengthens a list to set an item. */
    private static final int LONGEST_GAP = 1_000;

    private final String jsonPath;
    private final List<Object> steps = new ArrayList<>();
    private final boolean plain;

    private FieldPath(String written) {
        boolean rooted = "$".equals(written) || written.startsWith("$.") || written.startsWith("$[");
        String rest = rooted ? written.substring(1) : written.startsWith("[") ? written : "." + written;
        jsonPath = "$" + rest;
        Matcher matcher = STEP.matcher(rest);
        int end = 0;
        while (matcher.find() && !"*".equals(matcher.group(1))) {
            String key = matcher.group(1) == null ? matcher.group(2) : matcher.group(1);
            steps.add(key == null ? (Object) Integer.valueOf(matcher.group(3)) : key);
            end = matcher.end();
        }
        plain = end == rest.length();
    }

    public static FieldPath of(String written) {
        return PARSED.computeIfAbsent(written, FieldPath::new);
    }

    /** Whether it names one field, where another path gives a list of all that it finds. */
    public boolean isDefinite() {
        return plain || Jayway.isDefinite(jsonPath);
    }

    /** As JSONPath, from the root. */
    @Override
    public String toString() {
        return jsonPath;
    }

    /** The names and indices of a plain path. */
    public List<Object> steps() {
        return Collections.unmodifiableList(steps);
    }

    /** The field's value, or {@link Json#ABSENT}. */
    public Object read(Object document) {
        if (!plain) {
            return document instanceof Map || document instanceof List ? Jayway.read(document, jsonPath) : Json.ABSENT;
        }
        return read(document, steps);
    }

    private static Object read(Object document, List<Object> steps) {
        Object value = document;
        for (Object step : steps) {
            if (value instanceof Map<?, ?> object && object.containsKey(step)) {
                value = object.get(step);
            } else if (value instanceof List<?> items && step instanceof Integer index && index < items.size()) {
                value = items.get(index);
            } else {
                return Json.ABSENT;
            }
        }
        return value;
    }

    /** A copy of the document with the field set, and with the objects and lists on the way to it. */
    public Object with(Object document, Object value) {
        return with(document, steps, value);
    }

    /** A copy of the document without the field; absent if the path is the document itself. */
    public Object without(Object document) {
        if (steps.isEmpty()) {
            return Json.ABSENT;
        } else if (read(document) == Json.ABSENT) {
            return document;
        }
        List<Object> toOwner = steps.subList(0, steps.size() - 1);
        Map<String, Object> owner = Json.copyOfObject(read(document, toOwner));
        owner.remove(steps.get(steps.size() - 1));
        return with(document, toOwner, owner);
    }

    public static Object with(Object document, List<?> steps, Object value) {
        if (steps.isEmpty()) {
            return value;
        }
        boolean isEmpty = document == null || document == Json.ABSENT;
        List<?> rest = steps.subList(1, steps.size());
        if (steps.get(0) instanceof String key && (isEmpty || document instanceof Map)) {
            Map<String, Object> object = Json.copyOfObject(document);
            object.put(key, with(object.get(key), rest, value));
            return object;
        }
        List<Object> items = Json.copyOfArray(document);
        if (steps.get(0) instanceof Integer index
                && (isEmpty || document instanceof List)
                && index < items.size() + LONGEST_GAP) {
            items.addAll(Collections.nCopies(Math.max(0, index + 1 - items.size()), null));
            items.set(index, with(items.get(index), rest, value));
            return items;
        }
        return document;
    }

    /** A class of its own, so that plain paths do not load the library. */
    private static final class Jayway {

        static boolean isDefinite(String path) {
            return compile(path).isDefinite();
        }

        static Object read(Object document, String path) {
            try {
                return compile(path).read(document);
            } catch (PathNotFoundException e) {
                return Json.ABSENT;
            }
        }

        private static JsonPath compile(String path) {
            try {
                return JsonPath.compile(path);
            } catch (InvalidPathException e) {
                throw new IllegalArgumentException("'" + path + "' is no JSONPath: " + e.getMessage(), e);
            }
        }
    }
}
