package dev.restory.support.check;

import dev.restory.support.json.FieldPath;
import dev.restory.support.json.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the fields that a path names to a reader and not to JSONPath: a key with a dot in it, a field of a list's items,
 * and an index written as a key or the other way round.
 */
final class Reach {

    private static final Pattern STEP = Pattern.compile("\\.\\.?[^.\\[]*|\\[(?:'[^']*'|\"[^\"]*\"|\\[[^]]*]|[^]])*+]");
    private static final Pattern KEY = Pattern.compile("\\.([^.*].*)|\\['([^']*)']|\\[([0-9]{1,9})]");

    private final List<String> steps;
    private final List<Hit> hits = new ArrayList<>();

    /** A field's value, and the path that does reach it. */
    record Hit(Object value, String path) {

        boolean isInAList() {
            return path.matches("(?s).*\\[[0-9]+].*");
        }
    }

    private Reach(String path) {
        steps = STEP.matcher(FieldPath.of(path).toString().substring(1))
                .results()
                .map(MatchResult::group)
                .toList();
    }

    static List<Hit> all(String path, Object document) {
        Reach reach = new Reach(path);
        reach.walk(document, 0, "$");
        return reach.hits;
    }

    /** The names of the fields that a path goes through. */
    static List<String> keys(String path) {
        return new Reach(path)
                .steps.stream()
                        .map(step -> keyOf(step.replaceFirst("^\\.\\.", ".")))
                        .filter(key -> key != null && !isIndex(key))
                        .toList();
    }

    private void walk(Object value, int at, String path) {
        if (at == steps.size()) {
            hits.add(new Hit(value, path));
            return;
        }
        String key = keyOf(steps.get(at).replaceFirst("^\\.\\.", "."));
        if (key != null && steps.get(at).startsWith("..") && value instanceof Map<?, ?> object) {
            object.forEach((name, field) -> walkBelow(field, at, path + step((String) name)));
        }
        if (key == null) {
            Json.copyOfArray(FieldPath.of("$" + steps.get(at)).read(value))
                    .forEach(match -> walk(match, at + 1, path + steps.get(at)));
        } else if (value instanceof List<?> items) {
            for (int index = 0; index < items.size(); index++) {
                if (!isIndex(key) || index == Integer.parseInt(key)) {
                    walk(items.get(index), isIndex(key) ? at + 1 : at, path + "[" + index + "]");
                }
            }
        } else if (value instanceof Map<?, ?> object) {
            for (int end = at + 1; end <= steps.size(); end++) {
                if (object.containsKey(key)) {
                    walk(object.get(key), end, path + step(key));
                }
                key += end < steps.size() ? steps.get(end) : "";
            }
        }
    }

    private void walkBelow(Object value, int at, String path) {
        if (value instanceof Map || value instanceof List) {
            walk(value, at, path);
        }
    }

    private static String step(String key) {
        return key.matches("\\w+") ? "." + key : "['" + key + "']";
    }

    /** Null for a wildcard, a filter and the like. */
    private static String keyOf(String step) {
        Matcher key = KEY.matcher(step);
        return key.matches()
                ? Stream.of(key.group(1), key.group(2), key.group(3))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElseThrow()
                : null;
    }

    private static boolean isIndex(String key) {
        return key.matches("[0-9]{1,9}");
    }
}
