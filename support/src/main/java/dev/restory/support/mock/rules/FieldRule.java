package dev.restory.support.mock.rules;

import dev.restory.support.data.Scope;
import dev.restory.support.json.Json;
import dev.restory.support.json.Moments;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A row of {@code the request's fields are}. */
public final class FieldRule {

    private static final Pattern STEP = Pattern.compile("\\['([^']*)']|\\[(\\*|[0-9]{1,9})]|([^.\\[$]+)");

    /** A step of the path that stands for each item of a list. */
    private static final Integer EVERY = -1;

    private final String name;
    private final List<Object> steps;
    private boolean isRequired;
    private boolean isNumeric;
    private Object min = Json.ABSENT;
    private Object max = Json.ABSENT;
    private String pattern;
    private List<Object> values = List.of();

    private FieldRule(String name) {
        this.name = name;
        steps = STEP.matcher(name).results().map(FieldRule::step).toList();
    }

    private static Object step(MatchResult found) {
        if (found.group(2) == null) {
            return Objects.requireNonNullElse(found.group(1), found.group(3));
        }
        return "*".equals(found.group(2)) ? EVERY : Integer.valueOf(found.group(2));
    }

    public static FieldRule of(String path) {
        return new FieldRule(path);
    }

    public FieldRule required() {
        isRequired = true;
        return this;
    }

    /** Makes its bounds those of a number, even where that comes as text. */
    public FieldRule numeric() {
        isNumeric = true;
        return this;
    }

    public FieldRule min(Object bound) {
        min = bound;
        return this;
    }

    public FieldRule max(Object bound) {
        max = bound;
        return this;
    }

    public FieldRule matching(String regex) {
        pattern = regex;
        return this;
    }

    public FieldRule oneOf(Object... allowed) {
        values = List.of(allowed);
        return this;
    }

    /** What is wrong with a body or a form, if anything. */
    Optional<String> faultIn(Object content, Scope scope) {
        boolean isFlat = content instanceof Map<?, ?> fields && fields.containsKey(name);
        return faults(content, isFlat ? List.of(name) : steps, scope)
                .findFirst()
                .map(fault -> name + " " + fault + ".");
    }

    private Stream<String> faults(Object value, List<Object> rest, Scope scope) {
        if (value == null || value == Json.ABSENT) {
            return isRequired && rest.isEmpty() ? Stream.of("is required") : Stream.empty();
        } else if (rest.isEmpty()) {
            return Stream.ofNullable(fault(value, scope));
        }
        Object step = rest.get(0);
        List<Object> after = rest.subList(1, rest.size());
        if (value instanceof List<?> items && step instanceof Integer index && index >= 0) {
            return faults(index < items.size() ? items.get(index) : null, after, scope);
        } else if (value instanceof List<?> items) {
            return items.stream().flatMap(item -> faults(item, EVERY.equals(step) ? after : rest, scope));
        }
        return value instanceof Map<?, ?> fields ? faults(fields.get(step), after, scope) : Stream.empty();
    }

    /** Null if the value keeps the rule. */
    private String fault(Object sent, Scope scope) {
        Object value =
                isNumeric && sent instanceof String text && Validation.isNumber(text) ? new BigDecimal(text) : sent;
        Object least = scope.evaluate(min);
        Object most = scope.evaluate(max);
        boolean isDated = least instanceof String || most instanceof String;
        if (isNumeric && !(value instanceof Number) || isDated && !Moments.isDate(Json.text(value))) {
            return isDated ? "must be a date" : "must be a number";
        }
        String unit = value instanceof List ? " items" : value instanceof String && !isDated ? " characters" : "";
        if (least != Json.ABSENT && compare(value, least) < 0) {
            return (unit.isEmpty() ? "must be at least " : "must have at least ") + Json.text(least) + unit;
        } else if (most != Json.ABSENT && compare(value, most) > 0) {
            return (unit.isEmpty() ? "must be at most " : "must have at most ") + Json.text(most) + unit;
        }
        for (Object item : Json.asList(value)) {
            if (pattern != null && !Pattern.matches(pattern, Json.text(item))) {
                return "must match " + pattern;
            } else if (!values.isEmpty()
                    && values.stream()
                            .noneMatch(
                                    it -> Json.equal(it, item) || Json.text(it).equals(Json.text(item)))) {
                return "must be one of " + Json.write(values);
            }
        }
        return null;
    }

    private static int compare(Object value, Object bound) {
        if (!(bound instanceof Number limit)) {
            String date = Json.text(value);
            return Moments.compare(date, Moments.shifted(Json.text(bound), 0, 0, date));
        }
        Object size =
                value instanceof String text ? text.length() : value instanceof List<?> items ? items.size() : value;
        return size instanceof Number number ? Json.decimal(number).compareTo(Json.decimal(limit)) : 0;
    }
}
