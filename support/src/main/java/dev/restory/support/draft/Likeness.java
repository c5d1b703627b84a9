package dev.restory.support.draft;

import dev.restory.support.json.Json;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Recognises stored rows in the JSON of an answer. */
record Likeness(Snapshot data) {

    /** The fields of the same name that agree, less twice those that do not. */
    int score(Map<?, ?> json, Doc doc) {
        int score = 0;
        for (Map.Entry<?, ?> field : json.entrySet()) {
            String key = (String) field.getKey();
            boolean isId = Words.fits(key, "id|" + Words.letters(doc.entity().name()) + "id");
            Object stored = isId
                    ? doc.id()
                    : doc.entity()
                            .column(key)
                            .filter(it -> !it.isSecret())
                            .map(it -> data.value(doc, it.name()))
                            .orElse(null);
            if (isPlain(stored) && isPlain(field.getValue())) {
                score += Literals.same(stored, field.getValue())
                                || isId && Json.text(stored).equals(field.getValue())
                        ? 1
                        : isId ? -9 : -1;
            }
        }
        return score;
    }

    private static boolean isPlain(Object value) {
        return value instanceof String || value instanceof Number || value instanceof Boolean;
    }

    /** The one of some rows that an object shows. Of two that it shows as well, the first. */
    Optional<Doc> among(Object json, Collection<Doc> docs, int least) {
        return json instanceof Map<?, ?> object
                ? docs.stream()
                        .filter(doc -> score(object, doc) >= least)
                        .max(Comparator.comparing(doc -> score(object, doc)))
                : Optional.empty();
    }

    /** The rows that a list shows, in its order, if it shows just these. */
    Optional<List<Doc>> listed(List<?> json, List<Doc> docs) {
        List<Doc> left = new ArrayList<>(docs);
        List<Doc> shown = new ArrayList<>();
        for (Object item : json) {
            among(item, left, 1).ifPresent(doc -> {
                left.remove(doc);
                shown.add(doc);
            });
        }
        return left.isEmpty() && shown.size() == json.size() ? Optional.of(shown) : Optional.empty();
    }

    /** The expressions that put a list in the order in which it is shown. */
    List<String> orders(String expression, Entity entity, List<Doc> stored, List<Doc> shown) {
        List<String> orders = new ArrayList<>(stored.equals(shown) ? List.of(expression) : List.of());
        List<Property> columns = new ArrayList<>(entity.columns());
        columns.add(entity.id());
        // Texts are mostly sorted upwards and dates downwards.
        for (boolean isUsual : List.of(true, false)) {
            for (Property column : columns) {
                boolean falls = isUsual != (column.kind() == Property.Kind.TEXT);
                if (column.single() == column
                        && column.kind() != Property.Kind.REFERENCE
                        && isSorted(shown, column.name(), falls ? -1 : 1)) {
                    orders.add("$sorted(" + expression + ", '" + column.name() + (falls ? ",desc" : "") + "')");
                }
            }
        }
        return orders;
    }

    private boolean isSorted(List<Doc> docs, String column, int direction) {
        return IntStream.range(1, docs.size()).allMatch(i -> {
            Object left = data.value(docs.get(i - 1), column);
            Object right = data.value(docs.get(i), column);
            int order = left instanceof Number one && right instanceof Number other
                    ? Json.decimal(one).compareTo(Json.decimal(other))
                    : Json.text(left).compareTo(Json.text(right));
            return order * direction < 0;
        });
    }
}
