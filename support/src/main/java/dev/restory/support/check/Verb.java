package dev.restory.support.check;

import dev.restory.support.http.Uri;
import dev.restory.support.json.Json;
import dev.restory.support.json.JsonMatcher;
import dev.restory.support.json.Moments;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** What a check asks of a value that is there. */
public enum Verb {
    BE(JsonMatcher.USUAL),
    BE_EXACTLY(new JsonMatcher(true, false)),
    BE_IN_ANY_ORDER(new JsonMatcher(false, true)),
    BE_EXACTLY_IN_ANY_ORDER(new JsonMatcher(true, true)),
    CONTAIN(null),
    HAVE_URI(null),
    MATCH(null),
    HAVE_ITEMS(null),
    EXIST(null),
    BE_OF_TYPE(null),
    BE_GREATER(null),
    BE_LESS(null);

    private final JsonMatcher matcher;

    Verb(JsonMatcher matcher) {
        this.matcher = matcher;
    }

    /** How a {@code must be} compares; null for the other verbs. */
    JsonMatcher matcher() {
        return matcher;
    }

    boolean holds(Object expected, Object actual) {
        return switch (this) {
            case CONTAIN -> contains(actual, expected);
            case HAVE_URI -> actual instanceof String uri && sameTarget(Uri.parse(Json.text(expected)), Uri.parse(uri));
            case MATCH ->
                actual instanceof String text
                        && Pattern.compile(Json.text(expected), Pattern.DOTALL)
                                .matcher(text)
                                .matches();
            case HAVE_ITEMS -> actual instanceof List<?> items && Json.equal(expected, items.size());
            case EXIST -> true;
            case BE_OF_TYPE -> Json.typeOf(actual).equals(expected);
            case BE_GREATER -> order(actual, expected) > 0;
            case BE_LESS -> order(actual, expected) < 0;
            default -> matcher.holds(expected, actual);
        };
    }

    String describe(Object expected) {
        String value = Json.describe(expected);
        return switch (this) {
            case BE -> value;
            case BE_EXACTLY -> "exactly " + value;
            case BE_IN_ANY_ORDER -> value + " in any order";
            case BE_EXACTLY_IN_ANY_ORDER -> "exactly " + value + " in any order";
            case CONTAIN -> "a value that contains " + value;
            case HAVE_URI -> "a URI with the path and query " + Json.text(expected);
            case MATCH -> "a string that matches " + Json.text(expected);
            case HAVE_ITEMS -> "a list of " + Json.text(expected) + (Json.equal(expected, 1) ? " item" : " items");
            case EXIST -> "any value";
            case BE_OF_TYPE -> ("object".equals(expected) ? "an " : "a ") + expected;
            case BE_GREATER -> "more than " + value;
            case BE_LESS -> "less than " + value;
        };
    }

    static boolean sameTarget(Uri expected, Uri actual) {
        return expected.path().equals(actual.path()) && expected.query().equals(actual.query());
    }

    private static boolean contains(Object actual, Object expected) {
        if (actual instanceof List<?> items) {
            return JsonMatcher.USUAL.hasEach(Collections.singletonList(expected), items)
                    || expected instanceof List<?> wanted && JsonMatcher.USUAL.hasEach(wanted, items);
        } else if (actual instanceof Map<?, ?> object) {
            return expected instanceof String name
                    ? object.containsKey(name)
                    : JsonMatcher.USUAL.holds(expected, actual);
        }
        return actual instanceof String text && text.contains(Json.text(expected));
    }

    /** Numbers by value, times by time, other text by its letters; 0 for values that have no order. */
    private static int order(Object actual, Object expected) {
        if (actual instanceof Number a && expected instanceof Number b) {
            return Json.decimal(a).compareTo(Json.decimal(b));
        } else if (actual instanceof String a && expected instanceof String b) {
            return Moments.compare(a, b);
        }
        return 0;
    }
}
