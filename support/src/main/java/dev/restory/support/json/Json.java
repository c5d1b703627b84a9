package dev.restory.support.json;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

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

    public static String write(Object value) {
        return Jackson.write(value);
    }

    /** A string as it is, and anything else as JSON. */
    public static String text(Object value) {
        if (value instanceof String text) {
            return text;
        }
        return value == ABSENT ? "" : write(value);
    }

    /** Whether two values are the same JSON, numbers being compared by value. */
    public static boolean equal(Object left, Object right) {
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
        return value == null || value == ABSENT ? typeOf(value) : typeOf(value) + " " + brief(write(value));
    }

    public static String brief(String text) {
        return text.length() <= BRIEF ? text : text.substring(0, text.offsetByCodePoints(BRIEF, -1)) + " ...";
    }

    private enum Absent {
        INSTANCE
    }
}
