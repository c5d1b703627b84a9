package dev.restory.support.mock.rules;

import dev.restory.support.data.Document;
import dev.restory.support.data.Repository;
import dev.restory.support.json.Json;
import dev.restory.support.json.Moments;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Finds what makes a request invalid: a broken rule, or a value of another type than the example's. */
final class Validation {

    private static final Pattern NUMBER = Pattern.compile("[-+]?[0-9]{1,99}(\\.[0-9]{1,99})?");

    private Validation() {}

    static boolean isNumber(String text) {
        return NUMBER.matcher(text).matches();
    }

    /** The first field whose type is not that of the example's. Fields that only one of them has do not count. */
    static Optional<String> misfit(String path, Object example, Object sent) {
        if (example instanceof Map<?, ?> fields && sent instanceof Map<?, ?> given) {
            return fields.keySet().stream()
                    .flatMap(key ->
                            misfit((path.isEmpty() ? "" : path + ".") + key, fields.get(key), given.get(key)).stream())
                    .findFirst();
        } else if (example instanceof List<?> items && !items.isEmpty() && sent instanceof List<?> given) {
            return given.stream()
                    .flatMap(item -> misfit(path + "[*]", items.get(0), item).stream())
                    .findFirst();
        }
        boolean isPlain = example instanceof String || example instanceof Number;
        String wanted = null;
        if (sent instanceof List && (isPlain || example instanceof Map) || sent instanceof Map && isPlain) {
            wanted = example instanceof Map ? "an object" : "a " + Json.typeOf(example);
        } else if (sent instanceof String text && example instanceof Number && !isNumber(text)) {
            wanted = "a number";
        } else if (sent instanceof String text && example instanceof String date && Moments.isDate(date)) {
            wanted = text.isEmpty() || Moments.isDate(text) ? null : "a date such as " + date;
        }
        return Optional.ofNullable(wanted)
                .map(type -> (path.isEmpty() ? "The body" : path) + " must be " + type + ", not " + Json.describe(sent)
                        + ".");
    }

    /** The same for the texts of a query or a form, where a name may be repeated or empty, and an object comes as JSON. */
    static Optional<String> misfit(Map<String, List<String>> texts, Function<String, Object> examples) {
        return texts.entrySet().stream()
                .flatMap(entry -> entry.getValue().stream()
                        .filter(text -> !text.isEmpty())
                        .flatMap(text -> {
                            Object example = examples.apply(entry.getKey());
                            Object item = example instanceof List<?> items && !items.isEmpty() ? items.get(0) : example;
                            return misfit(entry.getKey(), item, item instanceof Map ? Json.parseOrText(text) : text)
                                    .stream();
                        }))
                .findFirst();
    }

    /** Whether a document names parents of this one's model, and this one is not among them. */
    static boolean isElsewhere(Document child, Document parent) {
        String column = (parent.model().name() + "id").toLowerCase(Locale.ROOT);
        List<String> parents = new ArrayList<>();
        child.forEach((name, value) -> {
            if (value instanceof Document named && named.model().equals(parent.model())) {
                parents.add(Repository.key(named.id()));
            } else if (value != null
                    && name.replace("_", "").toLowerCase(Locale.ROOT).equals(column)) {
                parents.add(Repository.key(value));
            }
        });
        return !parents.isEmpty() && !parents.contains(Repository.key(parent.id()));
    }
}
