package dev.restory.support.data;

import dev.restory.support.json.Json;
import dev.restory.support.store.JavaValues;
import dev.restory.support.store.Model;
import java.math.BigInteger;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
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
    private Map<String, Map<String, Object>> deleted;

    public Repository(Model model) {
        this.model = model;
    }

    /** What tells ids apart: {@code 7} in a table is the {@code 7} of a URI. */
    public static String key(Object id) {
        if (id instanceof Document document) {
            return key(document.id());
        } else if (id instanceof Map<?, ?> parts && parts.size() == 1) {
            return key(Json.unwrapped(id));
        } else if (id instanceof Map<?, ?> parts) {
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
        Object id = model.idIn(document);
        if (!model.keyFields().isEmpty()) {
            Map<String, Object> parts = Json.copyOfObject(id);
            parts.replaceAll((name, part) -> part instanceof Document other ? other.id() : part);
            return id == null ? null : parts;
        }
        return id != null ? id : document.get("_id") != null ? document.get("_id") : document.get("id");
    }

    /** Whether an id is what a form sends for a document that has none yet. */
    public static boolean isBlank(Object id) {
        return id == null || key(id).matches("|0|-1");
    }

    /** A document without its id, under either of its usual names. Key fields stay, since they may be references. */
    public static Map<String, Object> withoutId(Model model, Map<String, Object> document) {
        Map<String, Object> rest = new LinkedHashMap<>(document);
        if (model.keyFields().isEmpty()) {
            rest.keySet()
                    .removeIf(name -> name.equals(model.idField()) || isUsualId(name) && isUsualId(model.idField()));
        }
        return rest;
    }

    public final Model model() {
        return model;
    }

    /** The document with bare references, or null. */
    public final Map<String, Object> stored(Object id) {
        return documents.get(key(id));
    }

    /** From now on, keeps what it deletes, since a story may still name that by a column. */
    public final void keepDeleted() {
        deleted = new HashMap<>();
    }

    /** The document with bare references, as it is or as it last was; else null. */
    public final Map<String, Object> lastStored(Object id) {
        return documents.getOrDefault(key(id), deleted == null ? null : deleted.get(key(id)));
    }

    /** Every document with bare references, by the key of its id. */
    public final Map<String, Map<String, Object>> all() {
        return Collections.unmodifiableMap(documents);
    }

    public final void save(Object id, Map<String, Object> fields) {
        Map<String, Object> document = new LinkedHashMap<>(model.fieldsOf(id));
        withoutId(model, fields).forEach((name, value) -> {
            if (!document.containsKey(name) || key(document.get(name)).equals(key(value))) {
                document.put(name, value);
            }
        });
        remember(key(id), documents.put(key(id), document));
        firstId = firstId == null ? id : firstId;
        if (id instanceof Integer || id instanceof Long || id instanceof BigInteger) {
            highestId = highestId.max(new BigInteger(id.toString()));
        }
    }

    public final void delete(Object id) {
        Map<String, Object> before = documents.remove(key(id));
        remember(key(id), before);
        if (deleted != null && before != null) {
            deleted.put(key(id), before);
        }
    }

    public final void clear() {
        if (deleted != null) {
            deleted.putAll(documents);
        }
        documents.clear();
        firstId = null;
        highestId = BigInteger.ZERO;
    }

    /** An id in the model's style, or null if nothing shows one. */
    public final Object sampleId() {
        return firstId == null ? model.sampleId() : firstId;
    }

    /** The composite id that has these values, in the order of its columns. */
    final Object idOfParts(List<?> values) {
        List<String> names = List.copyOf(Json.copyOfObject(model.sampleId()).keySet());
        if (names.size() != values.size()) {
            throw new IllegalArgumentException(
                    "the id of a " + model.name() + " does not have " + values.size() + " parts");
        }
        Map<String, Object> id = new LinkedHashMap<>();
        names.forEach(name -> id.put(name, values.get(id.size())));
        return id;
    }

    /** The id that the client chose if that is free, and else the next in the style of the first. */
    public final Object freshId(Object chosen) {
        Object id = isBlank(chosen) ? null : chosen;
        while (id == null || id instanceof List || stored(id) != null) {
            highestId = highestId.add(BigInteger.ONE);
            id = like(sampleId());
        }
        return id;
    }

    /** Of a composite id, the first number is counted, else the last part. */
    private Object like(Object sample) {
        Map<String, Object> parts = Json.copyOfObject(sample);
        if (!parts.isEmpty()) {
            String counted = parts.keySet().stream()
                    .reduce((earlier, later) -> parts.get(earlier) instanceof Number ? earlier : later)
                    .orElseThrow();
            parts.put(counted, like(parts.get(counted)));
            return parts;
        }
        return sample instanceof String text ? textLike(text) : Json.parse(highestId.toString());
    }

    private String textLike(String sample) {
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
