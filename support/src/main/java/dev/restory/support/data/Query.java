package dev.restory.support.data;

import dev.restory.support.json.Json;
import dev.restory.support.store.JavaValues;
import dev.restory.support.store.Model;
import dev.restory.support.store.Reference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Looks documents up by their columns, which may lead through objects, references and lists. */
public record Query(Data data, Model model) {

    private static final Pattern METHOD = Pattern.compile("(findBy|findAllBy|countBy|existsBy)(\\P{Ll}.*)");
    private static final Pattern AND = Pattern.compile("(?<=.)And(?=\\p{Lu})");

    static boolean isOne(String method) {
        return METHOD.matcher(method).matches();
    }

    /** What a method such as {@code findAllByStatusAndAuthorEmail} gives. */
    Object run(String method, List<?> arguments) {
        Matcher parts = METHOD.matcher(method);
        List<String> properties = !parts.matches()
                ? List.of()
                : arguments.size() == 1 ? List.of(parts.group(2)) : List.of(AND.split(parts.group(2)));
        if (properties.size() != arguments.size()) {
            throw new IllegalArgumentException(method + " takes a value for each of its columns");
        }
        Stream<Document> found = where(properties, arguments);
        return switch (parts.group(1)) {
            case "findBy" -> found.findFirst().orElse(null);
            case "findAllBy" -> found.toList();
            case "countBy" -> (int) found.count();
            default -> found.findAny().isPresent();
        };
    }

    /** The first document with this value in the column. */
    public Optional<Document> first(String column, Object value) {
        return where(List.of(column), Collections.singletonList(value)).findFirst();
    }

    /** Null if the document has none. */
    public Object valueOf(Map<String, Object> stored, String column) {
        return valuesOf(stored, folded(column)).stream()
                .filter(Objects::nonNull)
                .findFirst()
                .map(JavaValues::toJson)
                .orElse(null);
    }

    private Stream<Document> where(List<String> properties, List<?> wanted) {
        List<String> names = properties.stream().map(Query::folded).toList();
        return data.of(model).all().values().stream()
                .filter(stored -> IntStream.range(0, names.size())
                        .allMatch(at -> has(valuesOf(stored, names.get(at)), wanted.get(at))))
                .map(stored -> data.find(new Reference(model, model.idIn(stored))));
    }

    private static boolean has(List<Object> values, Object wanted) {
        if (wanted == null) {
            return values.isEmpty() || values.contains(null);
        }
        String key = Repository.key(wanted);
        return values.stream()
                .anyMatch(value -> value != null && (Json.equal(value, wanted) || key.equals(Repository.key(value))));
    }

    private List<Object> valuesOf(Map<String, Object> stored, String name) {
        List<Object> values = new ArrayList<>();
        if (!reach(stored, name, values) && name.equals("id")) {
            values.add(model.idIn(stored));
        }
        return values;
    }

    /** Adds what a name leads to, and says whether it leads anywhere. Of two fields that it starts with, the longer wins. */
    private boolean reach(Object value, String name, List<Object> found) {
        if (value instanceof List<?> items) {
            return items.stream().filter(item -> reach(item, name, found)).count() > 0;
        } else if (name.isEmpty()) {
            return found.add(value);
        } else if (value instanceof Reference to) {
            return reach(data.of(to.model()).stored(to.id()), name, found) || name.equals("id") && found.add(to.id());
        }
        List<String> starts = new ArrayList<>(Json.copyOfObject(value).keySet());
        starts.removeIf(key -> folded(key).isEmpty() || !name.startsWith(folded(key)));
        starts.sort(Comparator.comparing(key -> -folded(key).length()));
        return starts.stream()
                .anyMatch(key -> reach(
                        ((Map<?, ?>) value).get(key), name.substring(folded(key).length()), found));
    }

    private static String folded(String name) {
        StringBuilder letters = new StringBuilder();
        name.codePoints()
                .filter(Character::isLetterOrDigit)
                .map(Character::toLowerCase)
                .forEach(letters::appendCodePoint);
        return letters.toString();
    }
}
