package dev.restory.support.draft;

import dev.restory.support.draft.Property.Kind;
import dev.restory.support.http.Links;
import dev.restory.support.json.Json;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The Background's rules that a controller seems to keep, and the steps that go with them in each case. */
final class Rules {

    private final List<Findings> findings;
    private final Prober prober;
    private final List<Claim> claims = new ArrayList<>();
    private final Set<Claim> onTrial = new HashSet<>();

    /** Each is null if nothing speaks for it. */
    final Claim missing;

    final Claim invalid;
    private final Claim links;

    /** The findings are of handlers that have succeeded. */
    Rules(List<Findings> findings, Prober prober) {
        this.findings = findings;
        this.prober = prober;
        rule(
                "an anonymous call answers ",
                own -> Stream.ofNullable(own.byActor.get(prober.stranger())).filter(Seen::isDenied));
        rule(
                "a forbidden call answers ",
                own -> own.byActor.values().stream()
                        .filter(seen ->
                                seen.isDenied() && !seen.attempt().actor().equals(prober.stranger())));
        missing = rule(
                "a call on a missing resource answers ",
                own -> Stream.ofNullable(own.onMissing).filter(seen -> !seen.isDenied()));
        rule(
                "a call in the wrong state answers ",
                own -> own.allowedStates().isEmpty() ? Stream.empty() : own.byState.values().stream());
        links = findings.stream().anyMatch(own -> relationOf(own).isPresent())
                ? add(new Claim("Given", "responses link to the calls allowed next").optional())
                : null;
        invalid = usualStatus(own -> Stream.ofNullable(own.withEmptyBody).filter(seen -> !seen.isDenied()))
                .map(status -> add(new Claim(
                                "Given",
                                "an invalid request answers " + status,
                                "an invalid request answers " + status + " in the mock")
                        .optional()))
                .orElse(null);
    }

    private Optional<Integer> usualStatus(Function<Findings, Stream<Seen>> refusals) {
        return findings.stream()
                .flatMap(refusals)
                .filter(seen -> !seen.isSuccess() && !seen.isCrash() && seen.status() > 0)
                .collect(Collectors.groupingBy(Seen::status, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
    }

    private Claim rule(String start, Function<Findings, Stream<Seen>> refusals) {
        return usualStatus(refusals)
                .map(status -> add(new Claim("Given", start + status, start + status + " in the mock").optional()))
                .orElse(null);
    }

    private Claim add(Claim claim) {
        claims.add(claim.onlyIf(() -> onTrial.contains(claim)));
        return claim;
    }

    /** They are left out until they are turned on, one at a time, so that a failure shows which one does not hold. */
    List<Claim> claims() {
        return claims;
    }

    void turnOn(Claim rule) {
        onTrial.add(rule);
    }

    /** The name of the link that is offered in just the states that allow an operation, and leads to its URI. */
    private Optional<String> relationOf(Findings own) {
        if (own.allowedStates().isEmpty()) {
            return Optional.empty();
        }
        Map<Object, Map<String, String>> offered = new HashMap<>();
        findings.stream()
                .flatMap(it -> it.byState.values().stream())
                .filter(seen -> seen.isSuccess()
                        && seen.attempt().resource().entity().equals(own.lifecycle.entity())
                        && !Links.of(seen.body()).isEmpty())
                .forEach(seen -> offered.put(
                        seen.after()
                                .value(
                                        seen.attempt().resource(),
                                        own.lifecycle.column().name()),
                        Links.of(seen.body())));
        String path = Stream.of(own.handler.path().split("\\{[^}]*}", -1))
                .map(Pattern::quote)
                .collect(Collectors.joining("[^/]+", ".*", "(\\{?\\?.*)?"));
        Predicate<String> fits = relation -> !"self".equals(relation)
                && offered.entrySet().stream()
                        .allMatch(it -> own.allowedStates().contains(it.getKey())
                                == Objects.toString(it.getValue().get(relation), "")
                                        .matches(path));
        return offered.values().stream()
                .flatMap(it -> it.keySet().stream())
                .filter(fits)
                .min(Comparator.comparing((String it) -> !it.equals(own.handler.name()))
                        .thenComparing(it -> !Words.letters(own.handler.name()).contains(Words.letters(it))));
    }

    /** What follows a call whose link has another name than its operation. */
    String linkOf(Findings own) {
        return relationOf(own)
                .filter(it -> links != null && !it.equals(own.handler.name()) && it.matches("[\\w:.-]+"))
                .map(it -> " linked as '" + it + "'")
                .orElse("");
    }

    Optional<Claim> statesOf(Findings own) {
        return Optional.of(own.allowedStates())
                .filter(states -> !states.isEmpty())
                .map(states -> new Claim(
                        "Given",
                        "'" + own.lifecycle.column().name() + "' is "
                                + states.stream().map(Literals::bare).collect(Collectors.joining(" or "))));
    }

    /** By whose row it is, where that explains who was let in, and else by name. */
    Optional<Claim> allowanceOf(Findings own) {
        List<Seen> signedIn = own.byActor.values().stream()
                .filter(seen -> !seen.attempt().actor().equals(prober.stranger()))
                .toList();
        if (signedIn.stream().noneMatch(Seen::isDenied)
                || own.example().attempt().actor().equals(prober.stranger())) {
            return Optional.empty();
        }
        List<Seen> allowed = signedIn.stream().filter(seen -> !seen.isDenied()).toList();
        List<String> wordings = new ArrayList<>();
        Snapshot data = own.example().before();
        own.example()
                .named()
                .forEach((name, doc) -> data.reach(name, doc).forEach((path, value) -> {
                    if (value instanceof Doc
                            && wordings.isEmpty()
                            && allowed.stream().anyMatch(seen -> value.equals(seen.caller()))) {
                        List<Seen> others = allowed.stream()
                                .filter(seen -> !value.equals(seen.caller()))
                                .toList();
                        (others.isEmpty() ? Optional.of("") : roleOf(others, signedIn, data))
                                .ifPresent(more -> wordings.add("it is allowed if #{caller == " + path + more + "}"));
                    }
                }));
        wordings.add("it is allowed for "
                + allowed.stream().map(seen -> seen.attempt().actor()).collect(Collectors.joining(" or ")));
        return Optional.of(new Claim("Given", wordings.toArray(String[]::new)).optional());
    }

    /** The condition on a choice, such as a role, that some callers share and no refused one has. */
    private static Optional<String> roleOf(List<Seen> some, List<Seen> all, Snapshot data) {
        Doc first = some.get(0).caller();
        return Stream.ofNullable(first)
                .flatMap(doc -> doc.entity().columns().stream())
                .filter(column -> column.kind() == Kind.CHOICE && data.value(first, column.name()) != null)
                .filter(column -> all.stream()
                        .filter(seen -> seen.isDenied() || some.contains(seen))
                        .allMatch(seen -> seen.isDenied()
                                != data.value(first, column.name()).equals(data.value(seen.caller(), column.name()))))
                .map(column -> " or caller." + column.name() + " == '" + data.value(first, column.name()) + "'")
                .findFirst();
    }

    /** The rules of Bean Validation, for the fields that the example has. */
    Optional<Claim> fieldsOf(Findings own) {
        List<List<String>> rows =
                new ArrayList<>(List.of(List.of("field", "required", "min", "max", "pattern", "values")));
        if (invalid != null && own.withEmptyBody != null && !own.withEmptyBody.isSuccess()) {
            addFields(own.handler.body(), own.example().attempt().body(), "", rows);
        }
        List<Integer> used = IntStream.range(0, rows.get(0).size())
                .filter(i -> rows.stream().skip(1).anyMatch(row -> !row.get(i).isEmpty()))
                .boxed()
                .toList();
        List<List<String>> table =
                rows.stream().map(row -> used.stream().map(row::get).toList()).toList();
        return Optional.of(new Claim("Given", "the request's fields are")
                        .withTable(table)
                        .optional()
                        .onlyIf(() -> invalid.text() != null))
                .filter(it -> rows.size() > 1);
    }

    private void addFields(Property object, Object example, String start, List<List<String>> rows) {
        for (Property field : object.fields()) {
            Object value = Json.copyOfObject(example).get(field.name());
            Property.Rules rules = field.rules();
            boolean isReference = prober.world().namedBy(field.name()).isPresent() || Words.fits(field.name(), "id");
            boolean isPositive = rules.has("Positive") && field.kind() == Kind.WHOLE && rules.min() == null;
            List<String> row = List.of(
                    start + field.name(),
                    rules.isRequired() ? "true" : "",
                    isReference ? "" : isPositive ? "1" : plain(rules.min()),
                    isReference ? "" : plain(rules.max()),
                    Objects.toString(rules.pattern(), ""),
                    String.join(", ", field.values()));
            if (value != null && row.stream().skip(1).anyMatch(cell -> !cell.isEmpty())) {
                rows.add(row);
            }
            if (field.kind() == Kind.OBJECT
                    && (prober.world().called(field.name()).isEmpty()
                            || object.fields().size() == 1)) {
                addFields(field, value, start + field.name() + ".", rows);
            }
        }
    }

    private static String plain(BigDecimal bound) {
        return bound == null ? "" : bound.toPlainString();
    }
}
