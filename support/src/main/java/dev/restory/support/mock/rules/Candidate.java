package dev.restory.support.mock.rules;

import dev.restory.support.data.Data;
import dev.restory.support.data.Document;
import dev.restory.support.data.Query;
import dev.restory.support.data.Repository;
import dev.restory.support.data.Scope;
import dev.restory.support.data.Values;
import dev.restory.support.feature.BrokenCondition;
import dev.restory.support.feature.Refusal;
import dev.restory.support.feature.State;
import dev.restory.support.http.Request;
import dev.restory.support.http.Request.Kind;
import dev.restory.support.json.Json;
import dev.restory.support.store.Model;
import dev.restory.support.store.Reference;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A case beside a request on its route, with the names bound as that request has them. */
final class Candidate {

    /** How many ids or cases a problem lists. */
    static final int MOST_LISTED = 20;

    final MockCase mockCase;
    final RouteFacts route;
    private final Incoming request;
    private final Scope scope;
    private final List<String> values;
    private final List<Reference> documents = new ArrayList<>();
    private final Set<String> taken = new HashSet<>();
    private boolean hasExampleVariables = true;
    private boolean received;
    private Supplier<Problem> missing;
    private RuntimeException unbound;
    private Request example;
    private boolean isExample;
    private Boolean conditionsHold;
    private Object content;
    private String misfitVariable;

    Candidate(MockCase mockCase, Incoming request, RouteFacts route, List<String> values, Scope scope) {
        this.route = route;
        this.values = values;
        this.mockCase = mockCase;
        this.request = request;
        this.scope = scope;
        List<String> names = mockCase.example.route().variables();
        for (MockCase.Variable variable : mockCase.variables) {
            Object stated = scope.evaluate(variable.example());
            if (variable.sentAs() != null) {
                scope.bind(variable.name(), stated);
                continue;
            }
            Map<String, Object> parts = new LinkedHashMap<>();
            variable.parts()
                    .forEach(part -> parts.put(
                            part,
                            typed(
                                    values.get(names.indexOf(part)),
                                    Json.copyOfObject(stated).get(part))));
            Object sent = parts.isEmpty() ? values.get(names.indexOf(variable.name())) : parts;
            Object value = sent instanceof String text ? typed(text, stated) : sent;
            if (variable.model() != null) {
                value = name(variable, value);
            } else {
                misfitVariable =
                        Validation.misfit(variable.name(), stated, value).orElse(misfitVariable);
            }
            hasExampleVariables &=
                    stated == Json.ABSENT || Repository.key(stated).equals(Repository.key(sent));
            scope.bind(variable.name(), value);
            taken.add(variable.name());
        }
    }

    /** The same request on other data. */
    Candidate on(Data other) {
        return new Candidate(mockCase, request, route, values, scope.beside(other, Map.of()));
    }

    /** Notes the document that a variable names, and gives the value as that document has it. */
    private Object name(MockCase.Variable variable, Object value) {
        Model model = variable.model();
        Query query = new Query(scope.data(), model);
        Object id = variable.key() == null
                ? value
                : query.first(variable.key(), value).map(Document::id).orElse(null);
        Map<String, Object> stored = id == null ? null : scope.data().of(model).stored(id);
        Function<Map<String, Object>, Object> spelling =
                row -> variable.key() == null ? model.idIn(row) : query.valueOf(row, variable.key());
        if (stored != null) {
            documents.add(new Reference(model, model.idIn(stored)));
            return spelling.apply(stored);
        }
        String detail = "There is no " + model.name() + " with the " + Objects.toString(variable.key(), "id") + " "
                + Json.brief(Json.text(value)) + ".";
        Stream<Object> known = scope.data().of(model).all().values().stream()
                .limit(MOST_LISTED)
                .map(spelling)
                .filter(Objects::nonNull);
        missing = missing != null ? missing : () -> new Problem(Refusal.MISSING, detail).with("ids", known.toList());
        return value;
    }

    /** Text from a URI or a form, as a number, a boolean or an object where the example has one. */
    private static Object typed(String text, Object example) {
        if (example instanceof Map) {
            return Json.parseOrText(text);
        }
        boolean isNumber = example instanceof Number && text.matches("-?(0|[1-9][0-9]{0,99})(\\.[0-9]{1,99})?");
        return isNumber || example instanceof Boolean && text.matches("true|false") ? Json.parse(text) : text;
    }

    /** The answer to the first document that the request names and the mock lacks. */
    Optional<Problem> missing() {
        for (MockCase.Variable variable : mockCase.variables) {
            if (variable.sentAs() != null && missing == null) {
                receive();
                Object sent = scope.evaluate(variable.sentAs());
                if (!(sent instanceof Number || sent instanceof String && !(variable.example() instanceof Number))) {
                    throw new Problem(
                            Refusal.INVALID,
                            variable.sentAs() + " must name a "
                                    + variable.model().name() + ".");
                }
                name(variable, sent);
            }
        }
        return Optional.ofNullable(missing).map(Supplier::get).or(this::strayChild);
    }

    private Optional<Problem> strayChild() {
        List<Document> named = mockCase.admission.isNested
                ? documents.stream().map(scope.data()::find).toList()
                : List.of();
        for (int at = 1; at < named.size(); at++) {
            Document child = named.get(at);
            for (Document parent : named.subList(0, at)) {
                if (!parent.model().equals(child.model()) && Validation.isElsewhere(child, parent)) {
                    return Optional.of(new Problem(
                            Refusal.MISSING,
                            "This " + child.model().name() + " belongs to another "
                                    + parent.model().name() + "."));
                }
            }
        }
        return Optional.empty();
    }

    /** What makes the request invalid, by this case's rules and, if {@code checksTypes}, by its example's types. */
    Optional<String> invalidity(boolean checksTypes) {
        receive();
        Object body = example == null ? Json.ABSENT : example.body();
        Map<String, Object> examples = example == null ? Map.of() : example.values(Kind.FORM_FIELD);
        Map<String, Object> form = parameters(Kind.FORM_FIELD);
        // The form of a GET comes in the query. An empty field is one that is left out.
        parameters(Kind.QUERY).forEach((name, value) -> form.putIfAbsent(name, value));
        form.values().removeIf(""::equals);
        boolean isForm =
                !request.parameters(Kind.FORM_FIELD).isEmpty() || !examples.isEmpty() && content == Json.ABSENT;
        Object sent = isForm ? form : content;
        return Optional.ofNullable(misfitVariable)
                .or(() -> Validation.misfit(request.parameters(Kind.QUERY), route::exampleOf))
                .or(() -> Validation.misfit(request.parameters(Kind.FORM_FIELD), examples::get))
                .or(() -> Validation.misfit("", body, sent))
                .filter(misfit -> checksTypes)
                .or(() -> mockCase.admission.fields.stream()
                        .flatMap(rule -> rule.faultIn(sent, scope).stream())
                        .findFirst());
    }

    /** Whether its example's body is JSON. */
    boolean takesJson() {
        receive();
        return example != null
                && example.body() != Json.ABSENT
                && !(example.body() instanceof String || example.body() instanceof byte[]);
    }

    /** Throws unless the request has JSON of the example's kind, where the example has JSON. */
    void requireItsKindOfBody(Request defaults) {
        if (takesJson()) {
            request.requireJsonType(example.over(defaults));
            request.requireJsonLike(example.body());
        }
    }

    boolean namesADocumentElsewhere() {
        return mockCase.variables.stream().anyMatch(variable -> variable.sentAs() != null);
    }

    /** Whether its {@code it is allowed} steps hold. One that cannot be evaluated does not. */
    boolean allows(Caller caller) {
        MockCase.Admission admission = mockCase.admission;
        if (!admission.actors.stream().allMatch(actors -> caller.actor() != null && actors.contains(caller.actor()))) {
            return false;
        } else if (!admission.conditions.isEmpty()) {
            receive();
        }
        return admission.conditions.stream().allMatch(condition -> holds(condition, caller.isSignedIn()));
    }

    /** The document that the case is about, or null. */
    Document resource() {
        if (mockCase.resourceName == null) {
            return documents.isEmpty() || missing != null ? null : scope.data().find(documents.get(0));
        }
        receive();
        return scope.evaluate(Values.name(mockCase.resourceName)) instanceof Document bound ? bound : null;
    }

    boolean isInState() {
        return mockCase.states.isEmpty() || State.allHold(mockCase.states, resource());
    }

    boolean isExample(Request defaults) {
        Object written = mockCase.example.body();
        if (!hasExampleVariables || route.takesABody() && !Values.mayBe(written, request.body(written))) {
            return false;
        }
        receive();
        isExample = example != null
                && (!route.takesABody()
                        || Json.equal(Values.json(example.body()), Values.json(request.body(example.body()))))
                && request.has(example, defaults, route);
        return isExample;
    }

    /** A {@code that} which cannot be evaluated does not hold, and is reported. */
    boolean conditionsHold() {
        receive();
        if (conditionsHold == null) {
            conditionsHold = mockCase.conditions.stream().allMatch(condition -> holds(condition, true));
        }
        return conditionsHold;
    }

    /** The same, without a report. */
    boolean wouldHold() {
        receive();
        return mockCase.conditions.stream().allMatch(condition -> holds(condition, false));
    }

    private boolean holds(MockCase.Condition condition, boolean isReported) {
        try {
            return scope.holds(condition.expression());
        } catch (IllegalArgumentException e) {
            BrokenCondition broken = new BrokenCondition(condition.line(), e.getMessage(), isExample);
            if (isReported && !request.brokenConditions().contains(broken)) {
                request.brokenConditions().add(broken);
            }
            return false;
        }
    }

    /** The scope for its effects. Throws if the request is not one that the case can take. */
    Scope accept(Request defaults) {
        // An example is chosen whatever its `that` says, which must not hide that it cannot be evaluated.
        conditionsHold();
        requireItsKindOfBody(defaults);
        if (unbound != null) {
            throw unbound;
        }
        return scope;
    }

    private void receive() {
        if (received) {
            return;
        }
        received = true;
        bindNames(true);
        try {
            example = mockCase.example.evaluated(scope);
        } catch (IllegalArgumentException e) {
            example = null;
        }
        Map<String, Object> form = parameters(Kind.FORM_FIELD);
        Map<String, Object> named = parameters(Kind.QUERY);
        named.putAll(form);
        // A client must not replace a built-in name, unless a case says that it is a parameter.
        named.keySet()
                .removeIf(name -> taken.contains(name)
                        || name.matches("today|now")
                        || name.matches("caller|headers|instant")
                                && !route.knows(name)
                                && (example == null
                                        || !example.values(Kind.FORM_FIELD).containsKey(name)));
        mockCase.bindings.stream()
                .filter(MockCase.Binding::isAssumed)
                .forEach(it -> scope.bind(it.name(), Json.ABSENT));
        named.forEach(scope::bind);
        content = form.isEmpty() ? request.body(example == null ? Json.ABSENT : example.body()) : form;
        mockCase.admission.ignored.forEach(path -> content = path.without(content));
        Stream.of("body", mockCase.example.bodyName())
                .filter(Objects::nonNull)
                .forEach(name -> scope.bind(name, content));
        bindNames(false);
    }

    private void bindNames(boolean forExample) {
        for (MockCase.Binding binding : mockCase.bindings) {
            try {
                if (binding.isForExample() == forExample) {
                    taken.addAll(binding.isAssumed() ? List.of() : List.of(binding.name()));
                    scope.bind(binding.name(), scope.evaluate(binding.value()));
                }
            } catch (IllegalArgumentException e) {
                unbound = unbound == null && !binding.isAssumed() ? e : unbound;
            }
        }
    }

    private Map<String, Object> parameters(Kind kind) {
        Map<String, Object> examples = example == null ? Map.of() : example.values(kind);
        return Json.mapFields(request.parameters(kind), (name, texts) -> {
            Object like = examples.containsKey(name) || kind != Kind.QUERY ? examples.get(name) : route.sampleOf(name);
            Object itemLike = like instanceof List<?> items && !items.isEmpty() ? items.get(0) : like;
            List<Object> all = texts.stream().map(text -> typed(text, itemLike)).toList();
            return all.size() == 1 && !(like instanceof List) ? all.get(0) : all;
        });
    }
}
