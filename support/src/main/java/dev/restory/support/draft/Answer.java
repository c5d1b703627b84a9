package dev.restory.support.draft;

import dev.restory.support.json.Json;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/** Words the body of one response in terms of the stored rows. */
final class Answer {

    private static final int LONGEST_LITERAL = 600;

    private final World world;
    private final Forms forms;
    private final Seen seen;
    private final Map<Doc, String> names;
    private final Likeness likeness;
    private final Snapshot data;
    private final Set<Forms.Form> used = new LinkedHashSet<>();
    private final Supplier<String> term;
    private final String literal;
    private boolean hasLinks;

    /** {@code again} is the body of the same request once more. Making one teaches {@code forms}. */
    Answer(World world, Forms forms, Seen seen, Object again, Map<Doc, String> names) {
        this.world = world;
        this.forms = forms;
        this.seen = seen;
        this.names = names;
        Map<Doc, Map<String, Object>> rows = new LinkedHashMap<>(seen.after().rows());
        seen.removed().forEach(doc -> rows.put(doc, seen.before().rows().get(doc)));
        data = seen.removed().isEmpty() ? seen.after() : new Snapshot(rows);
        likeness = new Likeness(data);
        term = explained(seen.body(), again, "");
        literal = literal(seen.body(), again);
    }

    Set<Forms.Form> forms() {
        return used;
    }

    /** To be asked for once all forms are learnt. None if there is no body. */
    Optional<Claim> claim() {
        if (seen.body() == null || seen.view() != null) {
            return Optional.empty();
        }
        String value = term.get();
        String order = used.stream().anyMatch(Forms.Form::hasAnUnsortedList) ? " in any order" : "";
        boolean isWhole = !hasLinks
                && used.stream().noneMatch(Forms.Form::hasLinks)
                && (seen.body() instanceof Map || seen.body() instanceof List);
        Stream<String> wordings =
                Stream.of((isWhole ? "exactly " : "") + value + order, value + order, value + " in any order", literal);
        String[] fitting = wordings.filter(it -> it.length() <= LONGEST_LITERAL && !it.startsWith("$chosen"))
                .map("the response must be "::concat)
                .toArray(String[]::new);
        return Optional.of(
                (fitting.length == 0 ? new Claim("Then", "the response must exist") : new Claim("Then", fitting))
                        .optional());
    }

    private String literal(Object json, Object again) {
        if (json instanceof Map<?, ?> object) {
            Map<String, String> fields = new LinkedHashMap<>();
            Forms.withoutLinks(object)
                    .forEach((name, value) -> fields.put(
                            name, literal(value, Json.copyOfObject(again).get(name))));
            return Literals.object(fields);
        } else if (json instanceof List<?> items && again instanceof List<?> others && items.size() == others.size()) {
            return IntStream.range(0, items.size())
                    .mapToObj(i -> literal(items.get(i), others.get(i)))
                    .collect(Collectors.joining(", ", "[", "]"));
        }
        boolean isANewId = seen.created().stream().anyMatch(doc -> Literals.same(doc.id(), json));
        return isANewId || !Json.equal(json, again) || Literals.followsTheClock(json)
                ? Literals.chosen(json)
                : Literals.of(json);
    }

    private String expressionOf(Doc doc) {
        return Optional.ofNullable(names.get(doc))
                .or(() -> Optional.of("caller").filter(it -> doc.equals(seen.caller())))
                .orElse(doc.lookUp());
    }

    private Forms.Form learn(Object json, Doc doc) {
        Forms.Form form = forms.learn(
                (Map<?, ?>) json, doc, data, seen.attempt().handler().name());
        used.add(form);
        return form;
    }

    private Supplier<String> explained(Object json, Object again, String field) {
        if (json instanceof Map<?, ?> object) {
            Optional<Doc> shown = likeness.among(
                            json,
                            Stream.concat(names.keySet().stream(), data.rows().keySet().stream())
                                    .toList(),
                            2)
                    .or(() -> likeness.among(json, names.keySet(), 1).filter(it -> object.size() == 1));
            if (shown.isPresent()) {
                Forms.Form form = learn(json, shown.get());
                return () -> forms.shown(expressionOf(shown.get()), form);
            }
            Map<String, Supplier<String>> fields = new LinkedHashMap<>();
            Forms.withoutLinks(object)
                    .forEach((name, value) -> fields.put(
                            name, explained(value, Json.copyOfObject(again).get(name), name)));
            hasLinks |= fields.size() < object.size();
            return () -> Literals.object(fields.entrySet().stream()
                    .collect(Collectors.toMap(
                            Map.Entry::getKey, it -> it.getValue().get(), (one, other) -> one, LinkedHashMap::new)));
        } else if (json instanceof List<?> items && !items.isEmpty()) {
            return list(items).orElseGet(() -> {
                List<?> others = again instanceof List<?> list && list.size() == items.size()
                        ? list
                        : Collections.nCopies(items.size(), null);
                List<Supplier<String>> parts = IntStream.range(0, items.size())
                        .mapToObj(i -> explained(items.get(i), others.get(i), field))
                        .toList();
                return () -> parts.stream().map(Supplier::get).collect(Collectors.joining(", ", "[", "]"));
            });
        }
        String plain = seen.created().stream()
                .filter(doc -> names.containsKey(doc)
                        && Literals.same(doc.id(), json)
                        && Words.fits(field, "|.*id|data|result"))
                .map(doc -> "<" + names.get(doc) + "." + doc.entity().id().name() + ">")
                .findFirst()
                .orElseGet(() -> literal(json, again));
        return () -> plain;
    }

    /** The lists that a case can name: the narrowest first, so that a filter is not mistaken for all rows. */
    private Map<String, List<Doc>> lists() {
        Map<String, List<Doc>> lists = new LinkedHashMap<>();
        names.forEach((doc, name) -> lists.putAll(data.relatives(name, doc, world.entities())));
        Map<String, Object> sent = new LinkedHashMap<>(seen.attempt().variables());
        sent.putAll(seen.attempt().parameters());
        for (Entity entity : world.entities()) {
            sent.forEach((name, value) -> entity.columns().stream()
                    .filter(column ->
                            name.matches("\\w+") && Words.letters(name).equals(Words.letters(column.name())))
                    .forEach(column -> lists.put(
                            entity.plural() + ".findAllBy" + StringUtils.capitalize(column.name()) + "(" + name + ")",
                            data.docsOf(entity).stream()
                                    .filter(doc -> Literals.same(data.value(doc, column.name()), value))
                                    .toList())));
        }
        world.entities()
                .forEach(entity ->
                        lists.put(entity.plural() + ".findAll()", seen.after().docsOf(entity)));
        if (seen.caller() != null) {
            lists.putAll(data.relatives("caller", seen.caller(), world.entities()));
        }
        return lists;
    }

    private Optional<Supplier<String>> list(List<?> items) {
        for (Map.Entry<String, List<Doc>> list : lists().entrySet()) {
            Optional<List<Doc>> shown = likeness.listed(items, list.getValue());
            if (shown.isPresent()) {
                Forms.Form form = IntStream.range(0, items.size())
                        .mapToObj(i -> learn(items.get(i), shown.get().get(i)))
                        .toList()
                        .get(0);
                String sorted =
                        likeness
                                .orders(list.getKey(), shown.get().get(0).entity(), list.getValue(), shown.get())
                                .stream()
                                .findFirst()
                                .orElse(list.getKey());
                return Optional.of(() -> forms.shown(sorted, form));
            }
        }
        return Optional.empty();
    }
}
