package dev.restory.support.feature;

import dev.restory.support.data.Data;
import dev.restory.support.http.Route;
import dev.restory.support.json.Json;
import dev.restory.support.store.Model;
import dev.restory.support.store.Reference;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The states in which an operation is allowed, and the link that offers it. */
public final class StateRule {

    private final String operation;
    private final Model model;
    private final List<List<State>> alternatives = new ArrayList<>();
    private String relation;
    private Route route;
    private List<Model> variables;
    private boolean mockOnly;

    private StateRule(String operation, Model model) {
        this.operation = operation;
        this.model = model;
    }

    public static StateRule allow(String operation, Model model) {
        return new StateRule(operation, model);
    }

    /** Starts another way to be allowed. */
    public StateRule when(String field, Object... states) {
        alternatives.add(new ArrayList<>());
        return and(field, states);
    }

    public StateRule and(String field, Object... states) {
        alternatives.get(alternatives.size() - 1).add(State.of(field, states));
        return this;
    }

    /** Names the link, its URI, and the model of each of that URI's variables. */
    public StateRule linkedAs(String name, String uri, Model... models) {
        relation = name;
        route = new Route(uri);
        variables = List.of(models);
        return this;
    }

    public StateRule onMockOnly() {
        mockOnly = true;
        return this;
    }

    public String operation() {
        return operation;
    }

    public Model model() {
        return model;
    }

    public String relation() {
        return relation;
    }

    public boolean isMockOnly() {
        return mockOnly;
    }

    public boolean allows(Object document) {
        return alternatives.stream().anyMatch(states -> State.allHold(states, document));
    }

    /** The values of the fields that it looks at, by field. */
    public Map<String, Object> stateOf(Object document) {
        Map<String, Object> values = new LinkedHashMap<>();
        alternatives.stream().flatMap(List::stream).forEach(state -> values.put(state.field(), state.in(document)));
        return values;
    }

    /** Such as {@code poStatus is OPEN}. */
    public String describeStateOf(Object document) {
        return stateOf(document).entrySet().stream()
                .map(field -> field.getKey() + " is "
                        + (field.getValue() == Json.ABSENT ? "absent" : Json.text(field.getValue())))
                .collect(Collectors.joining(" and "));
    }

    /** The path of the link from a resource, or null while a second document that it names does not exist. */
    public String path(Reference resource, Data data) {
        List<Reference> documents = new ArrayList<>();
        for (Model named : variables) {
            Reference document = named.equals(model) ? resource : data.companion(resource, named);
            if (document == null) {
                return null;
            }
            documents.add(document);
        }
        return route.linkTo(documents, data);
    }

    @Override
    public String toString() {
        return alternatives.stream()
                .map(states -> states.stream().map(State::toString).collect(Collectors.joining(" and ")))
                .collect(Collectors.joining(", or "));
    }
}
