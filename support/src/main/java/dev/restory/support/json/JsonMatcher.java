package dev.restory.support.json;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * How an expected JSON value is compared with an actual one.
 *
 * @param exactly whether objects may not have more fields
 * @param anyOrder whether lists, at any depth, may have another order
 */
public record JsonMatcher(boolean exactly, boolean anyOrder) {

    public static final JsonMatcher USUAL = new JsonMatcher(false, false);

    /** The first place where two values differ. The path is empty for the values themselves. */
    public record Difference(String path, Object expected, Object actual) {

        private Difference under(String step) {
            return new Difference(step + (path.isEmpty() || path.startsWith("[") ? "" : ".") + path, expected, actual);
        }
    }

    public boolean holds(Object expected, Object actual) {
        return difference(expected, actual) == null;
    }

    /** Null if the values are alike. */
    public Difference difference(Object expected, Object actual) {
        if (expected instanceof Wildcard wildcard) {
            return wildcard.accepts(actual) ? null : new Difference("", expected, actual);
        }
        if (expected instanceof Map<?, ?> wanted && actual instanceof Map<?, ?> found) {
            return inObjects(wanted, found);
        }
        if (expected instanceof List<?> wanted && actual instanceof List<?> found && wanted.size() == found.size()) {
            if (anyOrder) {
                return hasEach(wanted, found) ? null : new Difference("", expected, actual);
            }
            for (int i = 0; i < wanted.size(); i++) {
                Difference difference = difference(wanted.get(i), found.get(i));
                if (difference != null) {
                    return difference.under("[" + i + "]");
                }
            }
            return null;
        }
        return Json.equal(expected, actual) ? null : new Difference("", expected, actual);
    }

    private Difference inObjects(Map<?, ?> wanted, Map<?, ?> found) {
        for (Map.Entry<?, ?> field : wanted.entrySet()) {
            Object name = field.getKey();
            Difference difference =
                    difference(field.getValue(), found.containsKey(name) ? found.get(name) : Json.ABSENT);
            if (difference != null) {
                return difference.under(name.toString());
            }
        }
        for (Object name : exactly ? found.keySet() : Set.of()) {
            if (!wanted.containsKey(name)) {
                return new Difference(name.toString(), Json.ABSENT, found.get(name));
            }
        }
        return null;
    }

    /** Whether each wanted item is like an item of its own. A loose one must not take the only match of a strict one. */
    public boolean hasEach(List<?> wanted, List<?> found) {
        int[] takenBy = new int[found.size()];
        Arrays.fill(takenBy, -1);
        return IntStream.range(0, wanted.size()).allMatch(i -> pair(i, wanted, found, takenBy, new HashSet<>()));
    }

    private boolean pair(int item, List<?> wanted, List<?> found, int[] takenBy, Set<Integer> tried) {
        for (int offset = 0; offset < takenBy.length; offset++) {
            int at = (item + offset) % takenBy.length;
            if (takenBy[at] < 0 && holds(wanted.get(item), found.get(at))) {
                takenBy[at] = item;
                return true;
            }
        }
        for (int at = 0; at < takenBy.length; at++) {
            boolean isWorthTrying = takenBy[at] >= 0 && !areAlike(wanted.get(item), wanted.get(takenBy[at]));
            if (isWorthTrying
                    && holds(wanted.get(item), found.get(at))
                    && tried.add(at)
                    && pair(takenBy[at], wanted, found, takenBy, tried)) {
                takenBy[at] = item;
                return true;
            }
        }
        return false;
    }

    /** Whether two wanted items take the same values. A wildcard takes more than its plain form does. */
    private static boolean areAlike(Object left, Object right) {
        return Json.equal(left, right) && !Json.hasWildcard(left) && !Json.hasWildcard(right);
    }
}
