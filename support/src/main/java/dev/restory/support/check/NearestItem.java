package dev.restory.support.check;

import dev.restory.support.json.Json;
import dev.restory.support.json.JsonMatcher;
import dev.restory.support.json.JsonMatcher.Difference;
import java.util.List;
import java.util.Map;

/** Finds the field in which two unordered lists differ, since a message shows only the start of a long list. */
final class NearestItem {

    private NearestItem() {}

    /** Compares an expected object that nothing matches with the unexpected one that is most like it, if any is. */
    static Difference narrow(JsonMatcher matcher, Difference whole) {
        if (!(whole.expected() instanceof List<?> wanted && whole.actual() instanceof List<?> found)
                || wanted.size() != found.size()) {
            return whole;
        }
        Object missing = wanted.stream()
                .filter(item -> item instanceof Map && found.stream().noneMatch(other -> matcher.holds(item, other)))
                .findFirst()
                .orElse(null);
        int nearest = -1;
        long most = 0;
        for (int i = 0; i < found.size(); i++) {
            Object other = found.get(i);
            long agreeing = agreeingFields(matcher, missing, other);
            if (agreeing > most && wanted.stream().noneMatch(item -> matcher.holds(item, other))) {
                nearest = i;
                most = agreeing;
            }
        }
        if (nearest < 0) {
            return whole;
        }
        Difference inner = matcher.difference(missing, found.get(nearest));
        String path = whole.path() + "[" + nearest + "]." + inner.path();
        return narrow(matcher, new Difference(path, inner.expected(), inner.actual()));
    }

    private static long agreeingFields(JsonMatcher matcher, Object expected, Object actual) {
        Map<String, Object> fields = Json.copyOfObject(actual);
        return Json.copyOfObject(expected).entrySet().stream()
                .filter(field -> matcher.holds(field.getValue(), fields.getOrDefault(field.getKey(), Json.ABSENT)))
                .count();
    }
}
