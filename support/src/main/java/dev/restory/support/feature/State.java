package dev.restory.support.feature;

import dev.restory.support.json.FieldPath;
import dev.restory.support.json.Json;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** An {@code is} step: a field, and the values that it may have. */
public record State(String field, List<Object> allowed) {

    public static State of(String field, Object... allowed) {
        return new State(field, Arrays.asList(allowed));
    }

    public static boolean allHold(List<State> states, Object document) {
        return states.stream().allMatch(state -> state.holds(document));
    }

    /** The field's value in a document, or {@link Json#ABSENT}. */
    public Object in(Object document) {
        return FieldPath.of(field).read(document);
    }

    private boolean holds(Object document) {
        Object value = in(document);
        return allowed.stream().anyMatch(state -> Json.equal(state, value == Json.ABSENT ? null : value));
    }

    @Override
    public String toString() {
        return field + " is " + allowed.stream().map(Json::text).collect(Collectors.joining(" or "));
    }
}
