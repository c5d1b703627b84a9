package dev.restory.support.data;

import dev.restory.support.json.Json;
import dev.restory.support.store.JavaValues;
import dev.restory.support.store.Model;
import java.math.BigInteger;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.util.StringUtils;

/** The documents of one model, in the order in which they came. A stored document is never changed in place. */
public class Repository {

    private static final Pattern NUMBERED = Pattern.compile("(?s)(.*?)([0-9]*)");

    private final Model model;
    private final Map<String, Map<String, Object>> documents = new LinkedHashMap<>();
    private Object firstId;
    private BigInteger highestId = BigInteger.ZERO;
    private Deque<Runnable> undo;

    public Repository(Model model) {
        this.model = model;
    }

    /** What tells ids apart: {@code 7} in a table is the {@code 7} of a URI. */
    public static String key(Object id) {
        if (id instanceof Map<?, ?> parts) {
            Map<String, String> sorted = new TreeMap<>();
            parts.forEach((name, part) -> sorted.put(name.toString(), key(part)));
            return Json.write(sorted);
        }
        return id instanceof Integer || id instanceof Long ? id.toString() : Json.text(JavaValues.toJson(id));
    }

    public static boolean isUsualId(Object name) {
        return "id".equals(name) || "_id".equals(name);
    }

    /** The id that a document states, or null. */
    public static Object idOf(Model model, Map<?, ?> document) {
        Object id = document.get(model.idField());
        return id != null ? id : document.get("_id") != null ? document.get("_id") : document.get("id");
    }

    /** A document without its id, under either of its usual names. */
    public static Map<String, Object> withoutId(Model model, Map<String, Object> document) {
        Map<String, Object> rest = new LinkedHashMap<>(document);
        rest.keySet().removeIf(name -> name.equals(model.idField()) || isUsualId(name) && isUsualId(model.idField()));
        return rest;
    }

    public final Model model() {
        return model;
    }

    /** The document with bare references, or null. */
    public final Map<String, Object> stored(Object id) {
        return documents.get(key(id));
    }

    /** Every document with bare references, by the key of its id. */
    public final Map<String, Map<String, Object>> all() {
        return Collections.unmodifiableMap(documents);
    }

    public final void save(Object id, Map<String, Object> fields) {
        Map<String, Object> document = new LinkedHashMap<>();
        document.put(model.idField(), id);
        document.putAll(withoutId(model, fields));
        remember(key(id), documents.put(key(id), document));
        firstId = firstId == null ? id : firstId;
        if (id instanceof Integer || id instanceof Long || id instanceof BigInteger) {
            highestId = highestId.max(new BigInteger(id.toString()));
        }
    }

    public final void delete(Object id) {
        remember(key(id), documents.remove(key(id)));
    }

    public final void clear() {
        documents.clear();
        firstId = null;
        highestId = BigInteger.ZERO;
    }

    /** The id that a new document states if that is free, and else the next in the style of the first. */
    public final Object freshId(Map<String, Object> document) {
        Object id = idOf(model, document);
        while (id == null || id instanceof List || stored(id) != null) {
            highestId = highestId.add(BigInteger.ONE);
            id = firstId instanceof String sample ? like(sample) : Json.parse(highestId.toString());
        }
        return id;
    }

    private String like(String sample) {
        if (sample.length() == 36 && StringUtils.countOccurrencesOf(sample, "-") == 4) {
            return String.format(Locale.ROOT, "00000000-0000-4000-8000-%012d", highestId);
        }
        Matcher parts = NUMBERED.matcher(sample);
        if (!parts.matches() || parts.group(2).isEmpty()) {
            return model.name().toLowerCase(Locale.ROOT) + "-" + highestId;
        }
        return parts.group(1) + String.format(Locale.ROOT, "%0" + parts.group(2).length() + "d", highestId);
    }

    /** From now on, notes in this log how to take each change back; null ends that. */
    final void recordIn(Deque<Runnable> log) {
        undo = log;
    }

    private void remember(String key, Map<String, Object> before) {
        if (undo != null) {
            undo.push(() -> documents.compute(key, (same, now) -> before));
        }
    }
}
