package dev.restory.support.check;

import dev.restory.support.json.Json;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;

/**
 * A {@code must not}. That its verb does not hold for the subject as a whole proves little: a list of names is never the
 * name Bo. So it has to fail for each match, and for whatever else the step can only have meant.
 *
 * @param holds whether the verb holds for an expected and an actual value
 */
record Negation(SubjectReader reader, Verb verb, Object expected, BiPredicate<Object, Object> holds) {

    /** What the response has and must not have, and a note on where it is. */
    record Found(Object value, String note) {}

    Optional<Found> counterExample(Object actual) {
        List<Object> matches = reader.matches(verb, expected, actual);
        boolean isListOfMatches = actual instanceof List && matches != null;
        if (actual != Json.ABSENT && !(isListOfMatches && verb == Verb.BE_OF_TYPE)) {
            if (matches == null ? offends(actual) : holdsForAll(actual)) {
                return Optional.of(new Found(actual, ""));
            }
        }
        for (Object match : Objects.requireNonNullElse(matches, List.of())) {
            if (offendsAsMatch(match)) {
                return Optional.of(
                        new Found(match, matches.size() > 1 ? ", one of " + matches.size() + " matches" : ""));
            }
        }
        for (Reach.Hit hit :
                reader.outOfReach(expected, actual == Json.ABSENT || isListOfMatches && matches.isEmpty())) {
            boolean isOneOfSeveral = isListOfMatches || hit.isInAList();
            boolean isAForbiddenItem =
                    isOneOfSeveral && verb == Verb.CONTAIN && holdsForAll(Collections.singletonList(hit.value()));
            if (isAForbiddenItem || (isOneOfSeveral ? offendsAsMatch(hit.value()) : offends(hit.value()))) {
                return Optional.of(new Found(hit.value(), " at " + hit.path()));
            }
        }
        return Optional.empty();
    }

    /** There must be none of several items, where the verb alone asks for all. */
    private boolean holdsForAll(Object actual) {
        return holds.test(expected, actual)
                || verb == Verb.CONTAIN
                        && expected instanceof List<?> items
                        && items.stream()
                                .anyMatch(item -> holds.test(
                                        actual instanceof List ? Collections.singletonList(item) : item, actual));
    }

    /** The matches have been counted already, and 12 is not an id that contains 1. */
    private boolean offendsAsMatch(Object match) {
        boolean isPlain = !(match instanceof List || match instanceof Map);
        boolean isBeside = verb == Verb.HAVE_ITEMS && !(match instanceof List)
                || verb == Verb.CONTAIN && isPlain && !(match instanceof String && expected instanceof String);
        return !isBeside && offends(match);
    }

    boolean offends(Object actual) {
        if (holdsForAll(actual)) {
            return true;
        } else if (actual instanceof List<?> items) {
            return items.stream().anyMatch(item -> isMeantFor(item) && offends(item));
        } else if (actual == null) {
            return false;
        }
        boolean isScalar = actual instanceof Number || actual instanceof Boolean;
        boolean applies = switch (verb) {
            case BE_GREATER, BE_LESS ->
                (isScalar ? actual instanceof Number : actual instanceof String)
                        && Json.typeOf(actual).equals(Json.typeOf(expected));
            case MATCH, HAVE_URI -> !(actual instanceof Map);
            case HAVE_ITEMS -> false;
            default -> true;
        };
        if (!applies) {
            throw new IllegalArgumentException(
                    Json.describe(actual) + " can never be " + verb.describe(expected) + ", so this check cannot fail");
        }
        return isScalar && (verb == Verb.MATCH || verb == Verb.CONTAIN) && holds.test(expected, Json.text(actual));
    }

    /** Whether a verb that cannot hold for a list is about this item of it. */
    private boolean isMeantFor(Object item) {
        return switch (verb) {
            case MATCH, HAVE_URI, BE_GREATER, BE_LESS -> true;
            case CONTAIN -> item instanceof Map || item instanceof List;
            case HAVE_ITEMS, EXIST, BE_OF_TYPE -> false;
            default -> expected != null && !(expected instanceof List);
        };
    }
}
