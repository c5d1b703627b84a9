package dev.restory.support;

import dev.restory.support.data.Scope;
import dev.restory.support.feature.Background;
import dev.restory.support.json.FieldPath;
import dev.restory.support.json.Json;
import dev.restory.support.store.JavaValues;
import dev.restory.support.store.Model;
import dev.restory.support.store.Reference;
import dev.restory.support.store.Store;
import dev.restory.support.store.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** Compares what the store holds after a call with the test's own copy of the data. */
final class StoredData {

    private static final int MOST_REPORTED = 8;

    private final Background background;
    private final Scope scope;
    private final Map<Model, StoredModel> models = new LinkedHashMap<>();
    private final Set<Model> changing = new HashSet<>();
    private final Map<Model, Integer> unchanged = new HashMap<>();

    StoredData(Background background, Scope scope, Store store, List<Table> tables) {
        this.background = background;
        this.scope = scope;
        for (int i = 0; i < tables.size(); i++) {
            Model model = tables.get(i).model();
            Map<String, Model> references = background.references().getOrDefault(model, Map.of());
            models.put(
                    model,
                    new StoredModel(
                            store,
                            scope.data().of(model),
                            tables.get(i),
                            background.tables().get(i).shape(),
                            references));
        }
    }

    void beginCall() {
        changing.clear();
        changing.addAll(background.changingModels());
        unchanged.clear();
        models.values().forEach(StoredModel::beginCall);
    }

    void allowChanges(Model model) {
        changing.add(model);
    }

    void expectUnchanged(int line, Model model) {
        changing.remove(model);
        unchanged.put(model, line);
    }

    /** Applies a {@code must contain}. The store is held to it once all effects have been applied. */
    Reference expectStored(int line, Model model, Object document, IdClues clues) {
        StoredModel rows = models.get(model);
        Reference reference = scope.store(
                model,
                document,
                fresh -> idOfNew(rows, fresh, clues),
                (id, stated) -> rows.withChoices(id, stated, line));
        rows.touched(reference.id(), line);
        return reference;
    }

    private static Object idOfNew(StoredModel rows, Map<String, Object> document, IdClues clues) {
        String name = clues.model().name();
        Function<String, Unmet> unsaved =
                actual -> new Unmet("a new " + name + " " + StoredModel.show(document), actual);
        Object id = rows.idOfNew(document, clues).orElseThrow(() -> unsaved.apply("no new " + name + " is stored"));
        Object chosen = clues.chosenIn(document);
        if (chosen != null && !rows.accepts(chosen, id)) {
            throw unsaved.apply("the new " + name + " has the id " + Json.write(id) + ", though the request chose "
                    + Json.write(JavaValues.toJson(chosen))
                    + "\nif the application's own code assigns ids, leave the id out of this step");
        }
        return id;
    }

    /** Applies a {@code must not contain}. One that fits no document may name fields that only the store has. */
    List<Reference> expectRemoved(int line, Model model, Object document, boolean hasSucceeded) {
        StoredModel rows = models.get(model);
        List<Reference> removed = scope.remove(model, document);
        removed.forEach(reference -> rows.touched(reference.id(), line));
        if (removed.isEmpty() && hasSucceeded) {
            Map<String, Object> pattern = scope.data().folded(model, scope.document(document));
            rows.survivor(pattern).ifPresent(row -> {
                throw new Unmet("no " + model.name() + " like " + StoredModel.show(pattern), StoredModel.show(row));
            });
        }
        return removed;
    }

    /** Whether the store is as an effect would leave the copy, in the rows that the call's steps speak of. The copy stays as it is. */
    boolean wouldHold(Model model, Supplier<?> effect) {
        StoredModel rows = models.get(model);
        Runnable restore = rows.checkpoint();
        try {
            return scope.data()
                    .tentatively(() ->
                            effect.get() != null && rows.departures(true, 0).isEmpty());
        } catch (Unmet notYet) {
            return false;
        } finally {
            restore.run();
        }
    }

    void readAfresh() {
        models.values().forEach(StoredModel::forgetRows);
    }

    /** Throws an {@link IllegalArgumentException} if the store has no value there. */
    Object valueOf(Reference document, String path) {
        Object value = models.get(document.model()).valueOf(document.id(), FieldPath.of(path));
        if (value == null || value == Json.ABSENT) {
            throw new IllegalArgumentException(
                    "the stored " + document.model().name() + " has no value for '" + path + "'");
        }
        return value;
    }

    /** Null if the store has no value there. */
    Object columnOf(Reference document, String column) {
        Object value = models.get(document.model()).valueOf(document.id(), FieldPath.of("['" + column + "']"));
        return value == Json.ABSENT ? null : value;
    }

    /** Reports every difference at once, at the step of the first. What may change is read afresh instead. */
    Optional<Failure> compare(int callLine, boolean anythingMayChange, Consumer<Reference> created) {
        List<StoredModel.Departure> departures = new ArrayList<>();
        models.forEach((model, rows) -> {
            boolean mayChange = anythingMayChange || changing.contains(model);
            departures.addAll(rows.departures(mayChange, unchanged.getOrDefault(model, 0)));
            if (mayChange) {
                rows.adopt(id -> created.accept(new Reference(model, id)));
            }
        });
        if (departures.isEmpty()) {
            return Optional.empty();
        }
        departures.sort(Comparator.comparing(departure -> departure.line() == 0));
        Failure failure = new Failure(
                departures.get(0).line() == 0 ? callLine : departures.get(0).line());
        for (StoredModel.Departure departure : departures.subList(0, Math.min(departures.size(), MOST_REPORTED))) {
            failure.with("stored", departure.place()).comparing(departure.expected(), departure.actual());
        }
        return Optional.of(failure.with(
                "and", departures.size() > MOST_REPORTED ? departures.size() - MOST_REPORTED + " more" : ""));
    }

    /** An effect that the store does not show. The message says what was expected. */
    static final class Unmet extends RuntimeException {

        private static final long serialVersionUID = 1L;

        private final String actual;

        Unmet(String expected, String actual) {
            super(expected);
            this.actual = actual;
        }

        String actual() {
            return actual;
        }
    }
}
