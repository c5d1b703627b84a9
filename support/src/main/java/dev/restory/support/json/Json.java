package dev.restory.support.json;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * JSON as plain Java: {@code Map}, {@code List}, {@code String}, {@code Boolean}, null, and numbers that keep their
 * digits ({@code Integer}, {@code Long}, {@code BigInteger}, {@code BigDecimal}). No value is changed once it is made.
 */
public final class Json {

    /** What stands where there is no value at all, which differs from null. */
    public static final Object ABSENT = Absent.INSTANCE;

    private static final int BRIEF = 300;

    private Json() {}

    /** Reads a text that holds one JSON value, or throws an {@link IllegalArgumentException}. */
    public static Object parse(String text) {
        return Jackson.read(text);
    }

    /** The JSON value that a text holds, or else the text. */
    public static Object parseOrText(String text) {
        try {
            return parse(text);
        } catch (IllegalArgumentException noJson) {
            return text;
        }
    }

    public static String write(Object value) {
        return Jackson.write(plain(value));
    }

    /** The value without a {@link Wildcard} in it. */
    public static Object plain(Object value) {
        return replacing(value, wildcard -> plain(wildcard.plain()));
    }

    /** The value with each wildcard replaced; a field that becomes absent goes. The parts without one stay as they are. */
    public static Object replacing(Object value, Function<Wildcard, Object> replacement) {
        if (value instanceof Wildcard wildcard) {
            return replacement.apply(wildcard);
        } else if (!hasWildcard(value)) {
            return value;
        } else if (value instanceof List<?> items) {
            return items.stream()
                    .map(item -> replacing(item, replacement))
                    .filter(item -> item != ABSENT)
                    .toList();
        }
        Map<String, Object> object = copyOfObject(value);
        object.replaceAll((name, field) -> replacing(field, replacement));
        object.values().removeIf(field -> field == ABSENT);
        return object;
    }

    public static boolean hasWildcard(Object value) {
        for (Object part : partsOf(value)) {
            if (hasWildcard(part)) {
                return true;
            }
        }
        return value instanceof Wildcard;
    }

    /** A string as it is, and anything else as JSON. */
    public static String text(Object value) {
        if (value instanceof String text) {
            return text;
        } else if (value instanceof Wildcard wildcard) {
            return text(wildcard.plain());
        }
        return value == ABSENT ? "" : write(value);
    }

    /** Whether two values are the same JSON, numbers being compared by value. */
    public static boolean equal(Object left, Object right) {
        if (left instanceof Wildcard || right instanceof Wildcard) {
            return equal(plain(left), plain(right));
        }
        if (left instanceof Number a && right instanceof Number b) {
            return decimal(a).compareTo(decimal(b)) == 0;
        }
        if (left instanceof Map<?, ?> a && right instanceof Map<?, ?> b) {
            return a.keySet().equals(b.keySet()) && a.keySet().stream().allMatch(key -> equal(a.get(key), b.get(key)));
        }
        if (left instanceof List<?> a && right instanceof List<?> b) {
            boolean same = a.size() == b.size();
            for (int i = 0; same && i < a.size(); i++) {
                same = equal(a.get(i), b.get(i));
            }
            return same;
        }
        return Objects.equals(left, right);
    }

    public static BigDecimal decimal(Number number) {
        return number instanceof BigDecimal exact ? exact : new BigDecimal(number.toString());
    }

    /** A copy of an object that may be changed; anything else gives an empty one. */
    public static Map<String, Object> copyOfObject(Object value) {
        Map<String, Object> copy = new LinkedHashMap<>();
        if (value instanceof Map<?, ?> object) {
            object.forEach((key, item) -> copy.put(String.valueOf(key), item));
        }
        return copy;
    }

    /** A copy of an array that may be changed; anything else gives an empty one. */
    public static List<Object> copyOfArray(Object value) {
        return value instanceof List<?> items ? new ArrayList<>(items) : new ArrayList<>();
    }

    /** A new object with the same names in the same order, and with what {@code change} makes of each name and value. */
    public static <V> Map<String, Object> mapFields(Map<?, V> object, BiFunction<String, V, Object> change) {
        Map<String, Object> changed = new LinkedHashMap<>();
        object.forEach((key, value) -> changed.put(String.valueOf(key), change.apply(String.valueOf(key), value)));
        return changed;
    }

    /** The values of an object, or the items of an array. Anything else has none. */
    public static Collection<?> partsOf(Object value) {
        return value instanceof Map<?, ?> object ? object.values() : value instanceof List<?> items ? items : List.of();
    }

    /** An array as it is, and anything else as the one item of a list. */
    public static List<?> asList(Object value) {
        return value instanceof List<?> items ? items : Collections.singletonList(value);
    }

    /** The value in an object of one field, as an id that is wrapped in a record; anything else as it is. */
    public static Object unwrapped(Object value) {
        return value instanceof Map<?, ?> object && object.size() == 1
                ? unwrapped(object.values().iterator().next())
                : value;
    }

    /** The feature language's word for a value's type. */
    public static String typeOf(Object value) {
        if (value instanceof Map) {
            return "object";
        } else if (value instanceof List) {
            return "list";
        } else if (value instanceof Number) {
            return "number";
        } else if (value instanceof Boolean) {
            return "boolean";
        } else if (value instanceof String) {
            return "string";
        }
        return value == null ? "null" : "nothing";
    }

    /** A value with its type, short enough for a failure: {@code string "OPEN"}. */
    public static String describe(Object value) {
        if (value instanceof Wildcard) {
            return value.toString();
        }
        return value == null || value == ABSENT ? typeOf(value) : typeOf(value) + " " + brief(write(value));
    }

    public static String brief(String text) {
        return text.length() <= BRIEF ? text : text.substring(0, text.offsetByCodePoints(BRIEF, -1)) + " ...";
    }

    private enum Absent {
        INSTANCE
    }
}
