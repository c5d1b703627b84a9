package dev.restory.support.draft;

import dev.restory.support.json.Json;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/** Words the difference in the store as effects, and finds where each stored value came from. */
final class Effects {

    private final World world;
    private final Findings findings;
    private final Seen example;
    private final Map<Doc, String> names = new LinkedHashMap<>();
    private final Set<Entity> mentioned;

    /** The wordings of one value, from the strongest. */
    private record Value(String general, String literal, String chosen) {

        Value(String only) {
            this(only, only, only);
        }

        String at(int level) {
            return List.of(general, literal, chosen).get(level);
        }
    }

    /** {@code mentioned} gets the models that the steps name. */
    Effects(World world, Findings findings, Set<Entity> mentioned) {
        this.world = world;
        this.findings = findings;
        this.mentioned = mentioned;
        example = findings.example();
        example.named().forEach((name, doc) -> names.put(doc, name));
        for (Doc doc : example.created()) {
            String name = StringUtils.uncapitalize(doc.entity().name());
            boolean isTaken = names.containsValue(name)
                    || example.attempt().variables().containsKey(name)
                    || example.attempt().parameters().containsKey(name);
            names.put(
                    doc,
                    isTheBody(doc)
                            ? "body"
                            : !isTaken
                                    ? name
                                    : "new" + doc.entity().name()
                                            + (names.containsValue(
                                                            "new" + doc.entity().name())
                                                    ? names.size()
                                                    : ""));
        }
    }

    /** The names by which the case's checks can read rows. */
    Map<Doc, String> names() {
        return names;
    }

    private boolean isTheBody(Doc doc) {
        return !names.containsValue("body")
                && example.attempt().body() instanceof Map<?, ?> body
                && !body.isEmpty()
                && body.keySet().stream()
                        .allMatch(key -> example.after().value(doc, (String) key) != null
                                && !(body.get(key) instanceof Map)
                                && Literals.same(body.get(key), example.after().value(doc, (String) key)));
    }

    /** {@code checks} is the text of the steps that follow, which shows whether a new row needs a name. */
    List<Claim> claims(String checks) {
        List<Claim> claims = new ArrayList<>();
        for (Doc doc : example.before().rows().keySet()) {
            if (!example.changedColumns(doc).isEmpty()
                    && example.created().stream()
                            .noneMatch(it -> example.after().refers(doc, it))) {
                claims.add(changed(doc));
            }
        }
        example.created().forEach(doc -> claims.addAll(created(doc, checks)));
        example.before().rows().keySet().stream()
                .filter(doc -> !example.changedColumns(doc).isEmpty()
                        && example.created().stream()
                                .anyMatch(it -> example.after().refers(doc, it)))
                .forEach(doc -> claims.add(changed(doc)));
        claims.addAll(removed());
        if (claims.isEmpty() && !findings.handler.isSafe() && !world.entities().isEmpty()) {
            Entity any = Objects.requireNonNullElse(
                            example.attempt().resource(),
                            new Doc(
                                    mentioned.stream()
                                            .findFirst()
                                            .orElse(world.entities().get(0)),
                                    0))
                    .entity();
            mentioned.add(any);
            claims.add(new Claim("Then", any.plural() + " must be unchanged").optional());
        }
        return claims;
    }

    private Claim claim(Entity entity, IntFunction<String> document) {
        mentioned.add(entity);
        Stream<String> stored =
                IntStream.range(0, 3).mapToObj(level -> entity.plural() + " must contain " + document.apply(level));
        return new Claim(
                "Then",
                Stream.concat(stored, Stream.of(entity.plural() + " may change"))
                        .toArray(String[]::new));
    }

    /** The fields are named by their paths. */
    private static String spelled(Map<String, Value> fields, int level) {
        Map<String, String> texts = new LinkedHashMap<>();
        fields.forEach((path, value) -> {
            String start = path.replaceFirst("\\..*", ".");
            Map<String, Value> inner = new LinkedHashMap<>();
            fields.forEach((other, field) ->
                    inner.putAll(other.startsWith(start) ? Map.of(other.substring(start.length()), field) : Map.of()));
            texts.put(start.replace(".", ""), start.equals(path) ? value.at(level) : spelled(inner, level));
        });
        return Literals.object(texts);
    }

    private Claim changed(Doc doc) {
        String expression = sources(example).entrySet().stream()
                .filter(it -> doc.equals(it.getValue()))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(doc.lookUp());
        Function<Seen, Doc> counterpart = seen -> sources(seen).get(expression) instanceof Doc other ? other : doc;
        Map<String, Value> fields = new LinkedHashMap<>();
        for (Property column : doc.entity().leaves()) {
            if (findings.successes.stream().anyMatch(seen -> seen.hasChanged(counterpart.apply(seen), column.name()))) {
                fields.put(column.name(), value(column, counterpart, expression));
            }
        }
        boolean isTheBody = example.attempt().body() instanceof Map<?, ?> body
                && body.keySet().equals(fields.keySet())
                && fields.entrySet().stream()
                        .allMatch(it -> it.getValue().general().equals("<body." + it.getKey() + ">"));
        return claim(
                doc.entity(),
                level -> "$mergePatch(" + Literals.term(expression) + ", "
                        + (isTheBody ? "<body>" : spelled(fields, level)) + ")");
    }

    private List<Claim> created(Doc doc, String checks) {
        int place = example.created().indexOf(doc);
        Function<Seen, Doc> counterpart =
                seen -> seen.created().size() == example.created().size()
                        ? seen.created().get(place)
                        : null;
        Map<String, Value> fields = new LinkedHashMap<>();
        Property id = doc.entity().id();
        if (!id.rules().has("GeneratedValue")
                && sources(example).entrySet().stream()
                        .anyMatch(it ->
                                it.getKey().matches("body\\..*|\\w+") && Literals.same(it.getValue(), doc.id()))) {
            fields.put(id.name(), value(id, counterpart, null));
        }
        doc.entity().leaves().stream()
                .filter(column -> example.after().value(doc, column.name()) != null)
                .forEach(column -> fields.put(column.name(), value(column, counterpart, null)));
        String name = names.get(doc);
        boolean isRead =
                Pattern.compile("[<(]" + name + "[>.)]").matcher(checks).find()
                        || example.after().rows().keySet().stream()
                                .anyMatch(other -> example.after().refers(other, doc));
        if (!"body".equals(name) && !isRead) {
            return List.of(claim(doc.entity(), level -> spelled(fields, level)));
        }
        Map<String, Value> sent = new LinkedHashMap<>(fields);
        if ("body".equals(name)) {
            sent.keySet().retainAll(((Map<?, ?>) example.attempt().body()).keySet());
        } else {
            // A binding is made before the call, so it holds nothing that the call decides.
            sent.entrySet()
                    .removeIf(it -> it.getValue().chosen().contains("$chosen")
                            || example.created().stream()
                                    .anyMatch(other ->
                                            Snapshot.leadsTo(example.after().value(doc, it.getKey()), other)));
        }

        fields.keySet().removeAll(sent.keySet());
        Claim effect = claim(
                doc.entity(),
                level -> fields.isEmpty()
                        ? "<" + name + ">"
                        : "$mergePatch(<" + name + ">, " + spelled(fields, level) + ")");
        String binding = "<" + name + "> should be ";
        return "body".equals(name)
                ? List.of(effect)
                : List.of(new Claim("Given", binding + spelled(sent, 0), binding + spelled(sent, 1)), effect);
    }

    /** Children go first, since they are found through their parent. */
    private List<Claim> removed() {
        List<Doc> left = new ArrayList<>(example.removed());
        List<Claim> claims = new ArrayList<>();
        Map<String, List<Doc>> families = new LinkedHashMap<>();
        example.named()
                .forEach((name, doc) -> families.putAll(example.before().relatives(name, doc, world.entities())));
        while (!left.isEmpty()) {
            Doc last = left.get(left.size() - 1);
            mentioned.add(last.entity());
            Optional<Map.Entry<String, List<Doc>>> family = families.entrySet().stream()
                    .filter(it ->
                            !names.containsKey(last) && it.getValue().contains(last) && left.containsAll(it.getValue()))
                    .findFirst();
            String what = family.map(it -> "each of " + Literals.term(it.getKey()))
                    .or(() -> sources(example).entrySet().stream()
                            .filter(it -> last.equals(it.getValue()))
                            .map(it -> Literals.term(it.getKey()))
                            .findFirst())
                    .orElse(Literals.of(last));
            claims.add(new Claim(
                    "Then",
                    last.entity().plural() + " must not contain " + what,
                    last.entity().plural() + " may change"));
            left.removeAll(family.map(Map.Entry::getValue).orElse(List.of(last)));
        }
        return claims;
    }

    /** Every value that the case can read, by its expression. */
    private Map<String, Object> sources(Seen seen) {
        Map<String, Object> sources = new LinkedHashMap<>();
        if (seen.attempt().body() != Json.ABSENT) {
            sources.putAll(seen.before().reach("body", seen.attempt().body()));
        }
        seen.attempt()
                .parameters()
                .forEach((name, value) -> sources.putAll(name.matches("\\w+") ? Map.of(name, value) : Map.of()));
        seen.attempt()
                .variables()
                .forEach((name, value) ->
                        sources.putAll(seen.attempt().docs().containsKey(name) ? Map.of() : Map.of(name, value)));
        sources.putAll(seen.named());
        if (seen.caller() != null) {
            sources.put("caller", seen.caller());
        }
        for (int i = 0;
                i < seen.created().size()
                        && seen.created().size() == example.created().size();
                i++) {
            Stream.ofNullable(names.get(example.created().get(i)))
                    .filter(name -> !"body".equals(name))
                    .forEach(name -> sources.put(name, null));
        }
        seen.named().forEach((name, doc) -> seen.before().reach(name, doc).forEach(sources::putIfAbsent));
        if (seen.caller() != null) {
            seen.before().reach("caller", seen.caller()).forEach(sources::putIfAbsent);
        }
        return sources;
    }

    /** {@code own} is the expression of the row that is changed, or null. */
    private Value value(Property column, Function<Seen, Doc> counterpart, String own) {
        Function<Seen, Object> stored = seen -> seen.after().value(counterpart.apply(seen), column.name());
        List<Seen> comparable = findings.successes.stream()
                .filter(seen -> (own == null
                                || !(stored.apply(seen) instanceof List)
                                || seen.hasChanged(counterpart.apply(seen), column.name()))
                        && counterpart.apply(seen) != null
                        && seen.after().rows().containsKey(counterpart.apply(seen)))
                .toList();
        Object value = stored.apply(example);
        List<String> terms = terms(example, column, value, own);
        comparable.forEach(seen -> terms.retainAll(terms(seen, column, stored.apply(seen), own)));
        if (value instanceof Doc doc) {
            mentioned.add(doc.entity());
        }
        if (!terms.isEmpty()) {
            String term = terms.get(0);
            return term.contains("![") ? new Value(term, Literals.of(value), Literals.of(value)) : new Value(term);
        }
        boolean varies = Literals.followsTheClock(value)
                || counterpart.apply(findings.again) != null && !Literals.same(value, stored.apply(findings.again));
        boolean isAlwaysSo = value == null
                || comparable.stream().allMatch(seen -> Literals.same(value, stored.apply(seen)))
                        && !(value instanceof Number);
        String literal = varies ? Literals.chosen(value) : Literals.of(value);
        return new Value(literal, literal, isAlwaysSo && !varies ? literal : Literals.chosen(value));
    }

    /** The ways to write a value in terms of the request, the likeliest first. */
    private List<String> terms(Seen seen, Property column, Object value, String own) {
        List<String> terms = new ArrayList<>();
        if (own != null
                && value instanceof List<?> now
                && sources(seen).get(own + "." + column.name()) instanceof List<?> earlier) {
            sources(seen).forEach((path, item) -> {
                if (item instanceof Doc
                        && path.matches("\\w+")
                        && now.contains(item) != earlier.contains(item)
                        && Math.abs(now.size() - earlier.size()) == 1) {
                    terms.add((now.contains(item) ? "$with(<" : "$without(<") + own + "." + column.name() + ">, <"
                            + path + ">)");
                }
            });
        }
        List<?> docs = value instanceof List<?> list ? list : Collections.singletonList(value);
        if (!docs.isEmpty()
                && new HashSet<Object>(seen.created()).containsAll(docs)
                && seen.created().size() == example.created().size()) {
            String named = docs.stream()
                    .map(it ->
                            "<" + names.get(example.created().get(seen.created().indexOf(it))) + ">")
                    .collect(Collectors.joining(", "));
            terms.add(value instanceof List ? "[" + named + "]" : named);
        }
        Predicate<String> isNamesake =
                path -> Words.letters(path).contains(Words.letters(column.name().replaceFirst(".*\\.", "")));
        sources(seen).entrySet().stream()
                .filter(source -> source.getValue() != null && !source.getKey().equals(own + "." + column.name()))
                .sorted(Comparator.comparing(source -> !isNamesake.test(source.getKey())))
                .forEach(source -> {
                    String path = source.getKey();
                    boolean isTelling = isNamesake.test(path)
                            || value instanceof Doc
                            || value instanceof String && column.kind() != Property.Kind.CHOICE
                            || value instanceof BigDecimal;
                    if (isTelling && Literals.same(source.getValue(), value)) {
                        terms.add(Literals.term(path));
                    } else if (column.isSecret()
                            && Words.fits(path, "body.*(password|passwd|pwd)")
                            && value instanceof String) {
                        terms.add("$password(<" + path + ">)");
                    } else if (path.matches("body\\..*|\\w+")) {
                        lookUps(seen, path, source.getValue(), value).forEach(lookUp -> terms.add("#{" + lookUp + "}"));
                    }
                });
        terms.sort(Comparator.comparing(term -> term.contains(".findBy")));
        return terms;
    }

    /** How a row, or a list of rows, is found from what was sent for it. */
    private Stream<String> lookUps(Seen seen, String path, Object sent, Object value) {
        if (value instanceof Doc doc && !(sent instanceof Boolean) && !(sent instanceof Doc)) {
            return seen.before().rows().getOrDefault(doc, Map.of()).entrySet().stream()
                    .filter(it -> Literals.same(it.getValue(), sent)
                            && (sent instanceof String
                                    || it.getKey().equals(doc.entity().id().name())))
                    .map(it -> doc.entity().finder(it.getKey()) + "(" + path + ")");
        } else if (value instanceof List<?> docs
                && sent instanceof List<?> items
                && docs.size() == 1
                && items.size() == 1) {
            Map<String, Object> parts =
                    items.get(0) instanceof Map ? Json.copyOfObject(items.get(0)) : Map.of("", items.get(0));
            return parts.entrySet().stream()
                    .flatMap(part -> lookUps(
                            seen,
                            part.getKey().isEmpty() ? "#this" : "#this['" + part.getKey() + "']",
                            part.getValue(),
                            docs.get(0)))
                    .map(lookUp -> path + ".![" + lookUp + "]");
        }
        return Stream.empty();
    }
}
