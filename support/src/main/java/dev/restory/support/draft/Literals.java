package dev.restory.support.draft;

import dev.restory.support.data.Password;
import dev.restory.support.json.Json;
import dev.restory.support.json.Moments;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Values as a feature spells them. A text of the application's never becomes an expression or a placeholder. */
final class Literals {

    private static final String TIME = "\\d{4}-\\d\\d-\\d\\d([T ]\\d\\d:\\d\\d.*)?";

    private Literals() {}

    static String of(Object value) {
        if (value instanceof Doc doc) {
            return "#{" + doc.lookUp() + "}";
        } else if (value instanceof Password password) {
            return "$password('" + password.plain() + "')";
        } else if (value instanceof Map<?, ?> object) {
            Map<String, String> fields = new LinkedHashMap<>();
            object.forEach((name, field) -> fields.put((String) name, of(field)));
            return object(fields);
        } else if (value instanceof List<?> items) {
            return items.stream().map(Literals::of).collect(Collectors.joining(", ", "[", "]"));
        }
        return Json.write(value).replace("#{", "\\u0023{").replace("<", "\\u003c");
    }

    /** The values are spelled already. */
    static String object(Map<String, String> fields) {
        return fields.entrySet().stream()
                .map(it -> of(it.getKey()) + ": " + it.getValue())
                .collect(Collectors.joining(", ", "{", "}"));
    }

    /** Without quotes, where that reads the same. */
    static String bare(Object value) {
        boolean isPlain = value instanceof String text
                && (text.matches("(?!(true|false|null)$)[A-Za-z][\\w .@:/-]*\\w")
                        || text.matches("\\d{4}-\\d\\d-\\d\\d[T:\\dZ]*"));
        return isPlain ? (String) value : of(value);
    }

    /** A path as a placeholder, and anything else as an expression. */
    static String term(String expression) {
        return expression.matches("[\\w.]+") ? "<" + expression + ">" : "#{" + expression + "}";
    }

    /** What the mock makes up for a value that the server chooses. */
    static String chosen(Object sample) {
        if (sample instanceof String text && text.matches(TIME) && followsTheClock(text)) {
            return text.length() == "yyyy-mm-dd".length()
                    ? "$chosen(#{today})"
                    : text.matches(".*(Z|[+-]\\d\\d:?\\d\\d)") ? "$chosen(#{instant})" : "$chosen(#{now})";
        }
        return "$chosen(" + (sample instanceof String text && text.length() > 40 ? "\"any\"" : of(sample)) + ")";
    }

    /** Two runs on one day would not tell. Made-up dates lie years away, so one near today comes from the clock. */
    static boolean followsTheClock(Object value) {
        if (value instanceof String text && text.matches(TIME)) {
            return Math.abs(Integer.parseInt(text.substring(0, 4))
                            - LocalDate.now().getYear())
                    <= 2;
        } else if (value instanceof String text) {
            // A JSON Web Token, which holds its second.
            return text.matches("(?s).*eyJ[\\w-]+\\.eyJ.*");
        } else if (value instanceof Number number) {
            double seconds = Instant.now().getEpochSecond();
            return Math.abs(number.doubleValue() / seconds - 1) < 0.02
                    || Math.abs(number.doubleValue() / seconds / 1000 - 1) < 0.02;
        }
        Collection<?> parts =
                value instanceof Map<?, ?> map ? map.values() : value instanceof List<?> list ? list : List.of();
        return parts.stream().anyMatch(Literals::followsTheClock);
    }

    static boolean same(Object left, Object right) {
        if (left instanceof Doc || right instanceof Doc) {
            return Objects.equals(left, right);
        } else if (left instanceof Map<?, ?> some && right instanceof Map<?, ?> others) {
            return some.keySet().equals(others.keySet())
                    && some.keySet().stream().allMatch(key -> same(some.get(key), others.get(key)));
        } else if (left instanceof List<?> some && right instanceof List<?> others) {
            return some.size() == others.size()
                    && IntStream.range(0, some.size()).allMatch(i -> same(some.get(i), others.get(i)));
        }
        return Json.equal(left, right)
                || left instanceof String text
                        && right instanceof String other
                        && text.matches(TIME)
                        && other.matches(TIME)
                        && sameTime(text, other);
    }

    private static boolean sameTime(String left, String right) {
        try {
            return left.length() > 10 && right.length() > 10 && Moments.compare(left, right) == 0;
        } catch (RuntimeException noTime) {
            return false;
        }
    }
}
