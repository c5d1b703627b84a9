package dev.restory.support.mock.rules;

import dev.restory.support.data.Document;
import dev.restory.support.data.Repository;
import dev.restory.support.data.Scope;
import dev.restory.support.data.Values;
import dev.restory.support.feature.BrokenCondition;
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
import java.util.stream.Stream;

/** A case beside a request on its route, with the names bound as that request has them. */
final class Candidate {

    /** How many ids or cases a problem lists. */
    static final int MOST_LISTED = 20;

    private final MockCase mockCase;
    private final Incoming request;
    private final Scope scope;
    private final List<Reference> documents = new ArrayList<>();
    private final Set<String> taken = new HashSet<>();
    private boolean hasExampleVariables = true;
    private boolean received;
    private RuntimeException unbound;
    private Request example;
    private boolean isExample;
    private Boolean conditionsHold;

    Candidate(MockCase mockCase, Incoming request, List<String> values, Scope scope) {
        this.mockCase = mockCase;
        this.request = request;
        this.scope = scope;
        List<String> names = mockCase.example().route().variables();
        for (MockCase.Variable variable : mockCase.variables()) {
            Object stated = scope.evaluate(variable.example());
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
                Map<String, Object> stored = scope.data().of(variable.model()).stored(sent);
                value = stored == null ? value : variable.model().idIn(stored);
                documents.add(new Reference(variable.model(), value));
            }
            hasExampleVariables &=
                    stated == Json.ABSENT || Repository.key(stated).equals(Repository.key(sent));
            scope.bind(variable.name(), value);
            taken.add(variable.name());
        }
    }

    /** Text from a URI or a form, as a number or a boolean where the example has one. */
    private static Object typed(String text, Object example) {
        boolean isNumber = example instanceof Number && text.matches("-?(0|[1-9][0-9]{0,99})(\\.[0-9]{1,99})?");
        return isNumber || example instanceof Boolean && text.matches("true|false") ? Json.parse(text) : text;
    }

    List<Object> someIds(Model model) {
        return scope.data().of(model).all().values().stream()
                .limit(MOST_LISTED)
                .map(model::idIn)
                .toList();
    }

    MockCase mockCase() {
        return mockCase;
    }

    /** The first document that the URI names and the mock lacks. */
    Optional<Reference> missing() {
        return documents.stream()
                .filter(document -> !scope.data().has(document))
                .findFirst();
    }

    /** The document that the case is about, or null. */
    Document resource() {
        if (mockCase.resourceName() == null) {
            return documents.isEmpty() ? null : scope.data().find(documents.get(0));
        }
        receive();
        return scope.evaluate(Values.name(mockCase.resourceName())) instanceof Document bound ? bound : null;
    }

    boolean isInState() {
        return mockCase.states().isEmpty() || State.allHold(mockCase.states(), resource());
    }

    boolean isExample(Request defaults) {
        Object written = mockCase.example().body();
        if (!hasExampleVariables || !Values.mayBe(written, request.body(written))) {
            return false;
        }
        receive();
        isExample = example != null
                && Json.equal(Values.json(example.body()), Values.json(request.body(example.body())))
                && request.has(example, defaults);
        return isExample;
    }

    /** A {@code that} which cannot be evaluated does not hold, and is reported. */
    boolean conditionsHold() {
        receive();
        if (conditionsHold == null) {
            conditionsHold = mockCase.conditions().stream().allMatch(this::holds);
        }
        return conditionsHold;
    }

    private boolean holds(MockCase.Condition condition) {
        try {
            return scope.holds(condition.expression());
        } catch (IllegalArgumentException e) {
            request.brokenConditions().add(new BrokenCondition(condition.line(), e.getMessage(), isExample));
            return false;
        }
    }

    /** The scope for its effects. Throws if the request is not one that the case can take. */
    Scope accept() {
        // An example is chosen whatever its `that` says, which must not hide that it cannot be evaluated.
        conditionsHold();
        Object body = example == null ? Json.ABSENT : example.body();
        if (!isExample && body != Json.ABSENT && !(body instanceof String || body instanceof byte[])) {
            request.requireJsonLike(body);
        }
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
            example = mockCase.example().evaluated(scope);
        } catch (IllegalArgumentException e) {
            example = null;
        }
        Map<String, Object> form = parameters(Kind.FORM_FIELD);
        Map<String, Object> named = parameters(Kind.QUERY);
        named.putAll(form);
        named.keySet().removeIf(name -> taken.contains(name) || "today".equals(name) || "now".equals(name));
        named.forEach(scope::bind);
        Object body = form.isEmpty() ? request.body(example == null ? Json.ABSENT : example.body()) : form;
        Stream.of("body", mockCase.example().bodyName())
                .filter(Objects::nonNull)
                .forEach(name -> scope.bind(name, body));
        bindNames(false);
    }

    private void bindNames(boolean forExample) {
        for (MockCase.Binding binding : mockCase.bindings()) {
            try {
                if (binding.isForExample() == forExample) {
                    taken.add(binding.name());
                    scope.bind(binding.name(), scope.evaluate(binding.value()));
                }
            } catch (IllegalArgumentException e) {
                unbound = unbound == null ? e : unbound;
            }
        }
    }

    private Map<String, Object> parameters(Kind kind) {
        Map<String, Object> examples = example == null ? Map.of() : example.values(kind);
        Map<String, Object> values = new LinkedHashMap<>();
        request.parameters(kind).forEach((name, texts) -> {
            Object like = examples.get(name);
            Object itemLike = like instanceof List<?> items && !items.isEmpty() ? items.get(0) : like;
            List<Object> all = texts.stream().map(text -> typed(text, itemLike)).toList();
            values.put(name, all.size() == 1 && !(like instanceof List) ? all.get(0) : all);
        });
        return values;
    }
}
