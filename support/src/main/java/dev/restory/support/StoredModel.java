package dev.restory.support;

import dev.restory.support.data.Chosen;
import dev.restory.support.data.Repository;
import dev.restory.support.json.FieldPath;
import dev.restory.support.json.Json;
import dev.restory.support.store.Fields;
import dev.restory.support.store.JavaValues;
import dev.restory.support.store.Model;
import dev.restory.support.store.Reference;
import dev.restory.support.store.Store;
import dev.restory.support.store.StoreException;
import dev.restory.support.store.Stored;
import dev.restory.support.store.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One model's rows in the store, beside the test's copy of them. */
final class StoredModel {

    private final Store store;
    private final Repository copy;
    private final Model model;
    private final int tableLine;
    private final Map<String, Model> references;
    private final Fields fields = new Fields();
    private final Map<String, Integer> touchedAt = new HashMap<>();
    private Map<String, Map<String, Object>> expectedBefore;
    private Map<String, Map<String, Object>> rowsBefore = Map.of();
    private Map<String, Map<String, Object>> rows;

    /**
     * A difference between the store and the copy.
     *
     * @param line the step that it goes against, or 0 if no step speaks of the row
     */
    record Departure(int line, String place, String expected, String actual) {}

    StoredModel(Store store, Repository copy, Table table, Object columns, Map<String, Model> references) {
        this.store = store;
        this.copy = copy;
        this.model = copy.model();
        this.tableLine = table.line();
        this.references = references;
        name(Map.of(model.idField(), 0));
        model.keyFields().forEach(field -> name(Map.of(field, 0)));
        name(columns);
        table.rows().forEach(row -> fields.add(row.values()));
        // An empty cell is whatever the application makes of it, and has to stay that.
        if (table.rows().stream().anyMatch(row -> !covers(row.values(), columns))) {
            rows(tableLine);
        }
    }

    private static boolean covers(Object value, Object columns) {
        return !(columns instanceof Map<?, ?> named)
                || named.entrySet().stream()
                        .allMatch(column -> value instanceof Map<?, ?> object
                                && object.containsKey(column.getKey())
                                && covers(object.get(column.getKey()), column.getValue()));
    }

    /** Has the store read a document's fields from now on. */
    private void name(Object document) {
        int known = count(fields);
        fields.add(document);
        references.forEach((field, target) -> {
            if (fields.children().containsKey(field)) {
                fields.add(Map.of(field, new Reference(target, null)));
            }
        });
        rows = count(fields) == known ? rows : null;
    }

    private static int count(Fields named) {
        int count = 1;
        for (Fields child : named.children().values()) {
            count += count(child);
        }
        return count;
    }

    void beginCall() {
        rowsBefore = rows == null ? rowsBefore : rows;
        rows = null;
        expectedBefore = new HashMap<>(copy.all());
        touchedAt.clear();
    }

    void forgetRows() {
        rows = null;
    }

    /** What forgets the steps that speak of a row from now on. */
    Runnable checkpoint() {
        Map<String, Integer> before = new HashMap<>(touchedAt);
        return () -> {
            touchedAt.clear();
            touchedAt.putAll(before);
        };
    }

    /** A document with the store's values for those that the server chooses. One that the store lacks stays open, and is reported. */
    Map<String, Object> withChoices(Object id, Map<String, Object> document, int line) {
        name(Repository.withoutId(model, document));
        return Json.copyOfObject(learned(document, JavaValues.toJson(rows(line).get(Repository.key(id))), fields));
    }

    private static Object learned(Object stated, Object found, Fields field) {
        if (stated instanceof Chosen chosen && found != null) {
            boolean isPlain = !(chosen.plain() instanceof Map) && field.referenced() == null;
            return asStored(isPlain ? Json.unwrapped(found) : found, field);
        } else if (stated instanceof Map<?, ?> object && found instanceof Map<?, ?> row) {
            return Json.mapFields(object, (name, value) -> learned(value, row.get(name), field.child(name)));
        } else if (stated instanceof List<?> items
                && found instanceof List<?> stored
                && items.size() == stored.size()) {
            return IntStream.range(0, items.size())
                    .mapToObj(at -> learned(items.get(at), stored.get(at), field))
                    .toList();
        }
        return stated;
    }

    /** A field of a row, whether or not the feature names it elsewhere. */
    Object valueOf(Object id, FieldPath path) {
        return readWithIds(path.with(null, 0)).stream()
                .filter(row -> keyOf(model.idIn(row)).equals(Repository.key(id)))
                .findFirst()
                .map(row -> path.read(JavaValues.toJson(row)))
                .orElse(null);
    }

    /** The store's rows afresh, with just their ids and the fields of a document. */
    private List<Map<String, Object>> readWithIds(Object document) {
        Fields named = new Fields().add(Map.of(model.idField(), 0)).add(document);
        model.keyFields().forEach(field -> named.add(Map.of(field, 0)));
        return store.read(model, named);
    }

    void touched(Object id, int line) {
        touchedAt.put(Repository.key(id), line);
        if (copy.stored(id) != null) {
            name(copy.stored(id));
            rows(line);
        }
    }

    /** The store's rows by the key of their id, read once for each call. */
    private Map<String, Map<String, Object>> rows(int line) {
        if (rows == null) {
            Map<String, Map<String, Object>> read = new LinkedHashMap<>();
            try {
                for (Map<String, Object> row : store.read(model, fields)) {
                    if (read.put(keyOf(model.idIn(row)), row) != null) {
                        throw new StoreException(
                                0,
                                "several rows of $" + model.plural() + " have the " + model.idField()
                                        + " " + Repository.key(model.idIn(row))
                                        + ". If the id has more columns, write them as id."
                                        + model.idField() + " and so on");
                    }
                }
            } catch (StoreException e) {
                throw e.line() == 0 ? new StoreException(line, e.getMessage(), e.getCause()) : e;
            }
            rows = read;
        }
        return rows;
    }

    /** The feature may spell an id otherwise than the store, as a UUID in capitals. */
    private String keyOf(Object storedId) {
        String key = Repository.key(storedId);
        if (copy.all().containsKey(key)
                || storedId instanceof Integer
                || storedId instanceof Long
                || storedId instanceof String) {
            return key;
        }
        return copy.all().entrySet().stream()
                .filter(document -> JavaValues.difference(model.idIn(document.getValue()), storedId)
                        .isEmpty())
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(key);
    }

    /** The id that the application gave a new document: that of the new row that is most like it. */
    Optional<Object> idOfNew(Map<String, Object> document, IdClues clues) {
        Map<String, Object> stated = Repository.withoutId(model, document);
        name(stated);
        Object own = Repository.idOf(model, document);
        return rows(0).entrySet().stream()
                .filter(row -> !copy.all().containsKey(row.getKey()) && isThere(row.getValue(), document))
                .min(Comparator.comparing((Map.Entry<String, Map<String, Object>> row) ->
                                JavaValues.difference(stated, row.getValue()).isPresent())
                        .thenComparing(row -> !row.getKey().equals(Repository.key(own)))
                        .thenComparing(row -> !clues.pointAt(row.getKey())))
                .map(row -> spelled(row.getValue(), Stream.of(copy.sampleId(), own, clues.answered())));
    }

    /** Whether a new row may have this id, where the request chose that one. */
    boolean accepts(Object chosen, Object id) {
        Map<String, Object> row = rows(0).get(Repository.key(id));
        return Repository.key(chosen).equals(Repository.key(id))
                || JavaValues.difference(chosen, model.idIn(row)).isEmpty()
                || store.generatesIds(model);
    }

    /** A row's id as JSON. One that is wrapped in a record is bare, unless the first of the samples is not. */
    private Object spelled(Map<String, Object> row, Stream<Object> samples) {
        Object id = JavaValues.toJson(model.idIn(row));
        return samples.filter(Objects::nonNull).findFirst().orElse(null) instanceof Map ? id : Json.unwrapped(id);
    }

    /** A row of the copy that the store shows to be like a pattern. */
    Optional<Map<String, Object>> survivor(Map<String, Object> pattern) {
        return readWithIds(pattern).stream()
                .filter(row -> !(row instanceof Stored.Hidden) && copy.all().containsKey(keyOf(model.idIn(row))))
                .filter(row -> JavaValues.difference(pattern, row).isEmpty())
                .findFirst();
    }

    /** A row that a soft delete hides is gone, except to a document that says that it is hidden. */
    private static boolean isThere(Map<String, Object> row, Map<String, Object> document) {
        return !(row instanceof Stored.Hidden hidden) || hidden.isStatedBy(document);
    }

    private Map<String, Map<String, Object>> rowsThatAreThere() {
        Map<String, Map<String, Object>> there = new LinkedHashMap<>(rows(tableLine));
        there.entrySet()
                .removeIf(row -> !isThere(
                        row.getValue(), copy.all().getOrDefault(row.getKey(), expectedBefore.get(row.getKey()))));
        return there;
    }

    /** Where a model may change, only the rows that a step speaks of are held to the copy. */
    List<Departure> departures(boolean mayChange, int otherwiseLine) {
        Set<String> keys =
                new LinkedHashSet<>(mayChange ? touchedAt.keySet() : copy.all().keySet());
        Map<String, Map<String, Object>> actual = rowsThatAreThere();
        keys.addAll(mayChange ? Set.of() : actual.keySet());
        List<Departure> departures = new ArrayList<>();
        for (String key : keys) {
            Map<String, Object> expected = copy.all().get(key);
            Map<String, Object> row = actual.get(key);
            int line = touchedAt.getOrDefault(key, otherwiseLine);
            String place = model.name() + " " + key;
            if (expected != null && row != null) {
                JavaValues.difference(completed(expected, expectedBefore.get(key), rowsBefore.get(key), row), row)
                        .map(found -> new Departure(
                                line,
                                place + ", " + found.path(),
                                Json.describe(found.expected()) + (line == 0 ? ", as before" : ""),
                                Json.describe(found.actual())))
                        .ifPresent(departures::add);
            } else if (expected != null) {
                departures.add(new Departure(line, place, show(expected), "no such row: it was deleted"));
            } else if (row != null) {
                String why = touchedAt.containsKey(key) ? "no such row any more" : "no such row: no step stores it";
                departures.add(new Departure(line, place, why, show(row)));
            }
        }
        return departures;
    }

    static String show(Map<String, Object> row) {
        return Json.brief(Json.write(JavaValues.toJson(row)));
    }

    /** A field that an effect removed must be null, and one that the document never had must be as it was. */
    private static Object completed(Object expected, Object expectedEarlier, Object rowEarlier, Object rowNow) {
        if (!(expected instanceof Map) || Stored.isWhole(rowNow) || expected == expectedEarlier && rowEarlier == null) {
            return expected;
        }
        Map<String, Object> whole = Json.copyOfObject(expected);
        Map<String, Object> earlier = Json.copyOfObject(expectedEarlier);
        Map<String, Object> row = Json.copyOfObject(rowEarlier);
        Map<String, Object> now = Json.copyOfObject(rowNow);
        whole.replaceAll((name, value) -> completed(value, earlier.get(name), row.get(name), now.get(name)));
        earlier.keySet().forEach(name -> whole.putIfAbsent(name, null));
        row.forEach((name, value) -> {
            if (!whole.containsKey(name) && !Repository.isUsualId(name)) {
                whole.put(name, JavaValues.toJson(value));
            }
        });
        return whole;
    }

    /** Makes the copy hold what the store does. */
    void adopt(Consumer<Object> created) {
        Map<String, Map<String, Object>> known = new HashMap<>(copy.all());
        Map<String, Map<String, Object>> there = rowsThatAreThere();
        Object sample = copy.sampleId();
        copy.clear();
        there.forEach((key, row) -> {
            Map<String, Object> old = known.get(key);
            Object id = old == null ? spelled(row, Stream.ofNullable(sample)) : model.idIn(old);
            Map<String, Object> document = Json.mapFields(fields.children(), (name, field) -> {
                boolean isSame = old != null
                        && old.containsKey(name)
                        && JavaValues.difference(old.get(name), row.get(name)).isEmpty();
                return isSame ? old.get(name) : asStored(JavaValues.toJson(row.get(name)), field);
            });
            copy.save(id, document);
            if (old == null) {
                created.accept(id);
            }
        });
    }

    private static Object asStored(Object json, Fields field) {
        if (json instanceof List<?> items) {
            return items.stream().map(item -> asStored(item, field)).toList();
        } else if (json != null && field.referenced() != null) {
            return new Reference(field.referenced(), json);
        } else if (json instanceof Map<?, ?> object) {
            return Json.mapFields(object, (name, value) -> asStored(value, field.child(name)));
        }
        return json;
    }
}
