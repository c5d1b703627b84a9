package dev.restory.support.draft;

import dev.restory.support.json.Json;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The column that holds a model's state.
 *
 * @param states for each state that was reached, a row and the requests that take it there
 */
record Lifecycle(Entity entity, Property column, Map<Object, Situation> states) {

    record Situation(Doc doc, List<Attempt> chain) {}

    /** One that is called a status, else a choice or a flag that a request without a body has changed. */
    static Optional<Property> columnOf(Entity entity, List<Findings> findings) {
        Predicate<Property> isMoved = column -> findings.stream()
                .flatMap(it -> it.successes.stream())
                .filter(seen -> seen.attempt().body() == Json.ABSENT
                        && seen.attempt().parameters().isEmpty()
                        && seen.attempt().resource() != null)
                .anyMatch(seen -> seen.attempt().resource().entity().equals(entity)
                        && seen.changedColumns(seen.attempt().resource()).contains(column.name()));
        return entity.columns().stream()
                .filter(Property::isNamedAsAState)
                .findFirst()
                .or(() -> entity.columns().stream()
                        .filter(it -> it.kind() == Property.Kind.CHOICE || it.kind() == Property.Kind.BOOLEAN)
                        .filter(isMoved)
                        .findFirst());
    }

    /** The values that no request leads to, each as a row's only stated field. */
    List<Map<String, Object>> unreached() {
        return column.values().stream()
                .filter(value -> !states.containsKey(value))
                .map(value -> Map.<String, Object>of(column.name(), value))
                .toList();
    }
}
