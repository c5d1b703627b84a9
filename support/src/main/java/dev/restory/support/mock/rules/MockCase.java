package dev.restory.support.mock.rules;

import dev.restory.support.feature.AnswerStep;
import dev.restory.support.feature.State;
import dev.restory.support.http.Request;
import dev.restory.support.json.Json;
import dev.restory.support.store.Model;
import java.util.ArrayList;
import java.util.List;

/** What the mock does for one case. */
public final class MockCase {

    private final String operation;
    private final String title;
    private final List<Variable> variables = new ArrayList<>();
    private final List<Binding> bindings = new ArrayList<>();
    private final List<State> states = new ArrayList<>();
    private final List<Condition> conditions = new ArrayList<>();
    private final List<Effect> effects = new ArrayList<>();
    private final List<AnswerStep> recipe = new ArrayList<>();
    private List<Turn> turns;
    private Request example;
    private String resourceName;
    private int status;
    private boolean onMissing;

    record Binding(String name, Object value, boolean isForExample) {}

    /** The model is null if it names no document, and the example absent if the row gives none. */
    record Variable(String name, Model model, Object example, List<String> parts) {}

    /** {@code takesId} says whether a new document keeps the id that the client gives it. */
    record Effect(Model model, Object document, boolean removes, boolean takesId) {}

    record Condition(int line, Object expression) {}

    private MockCase(String operation, String title) {
        this.operation = operation;
        this.title = title;
    }

    public static MockCase mockCase(String operation, String title) {
        return new MockCase(operation, title);
    }

    public MockCase example(Request request) {
        example = request;
        return this;
    }

    public MockCase variable(String name, Object value) {
        return id(name, null, value);
    }

    public MockCase id(String name, Model model) {
        return id(name, model, Json.ABSENT);
    }

    /** A composite id has a path variable for each of its {@code parts}. */
    public MockCase id(String name, Model model, Object id, String... parts) {
        variables.add(new Variable(name, model, id, List.of(parts)));
        return this;
    }

    public MockCase tried(Turn... all) {
        turns = List.of(all);
        return this;
    }

    /** Makes it the operation's own answer to an unknown id. */
    public MockCase onMissingResource() {
        onMissing = true;
        return this;
    }

    /** Binds a name that the example is made of, before the request is read. */
    public MockCase bindForExample(String name, Object value) {
        bindings.add(new Binding(name, value, true));
        return this;
    }

    public MockCase bind(String name, Object value) {
        bindings.add(new Binding(name, value, false));
        return this;
    }

    /** Names the bound document that the case is about. */
    public MockCase about(String name) {
        resourceName = name;
        return this;
    }

    public MockCase when(String field, Object... allowed) {
        states.add(State.of(field, allowed));
        return this;
    }

    public MockCase that(int line, Object condition) {
        conditions.add(new Condition(line, condition));
        return this;
    }

    public MockCase store(Model model, Object document) {
        effects.add(new Effect(model, document, false, false));
        return this;
    }

    /** Stores a new document under the id that it states, as the example does. */
    public MockCase storeWithId(Model model, Object document) {
        effects.add(new Effect(model, document, false, true));
        return this;
    }

    public MockCase remove(Model model, Object document) {
        effects.add(new Effect(model, document, true, false));
        return this;
    }

    public MockCase status(int code) {
        status = code;
        return this;
    }

    public MockCase answer(AnswerStep step) {
        recipe.add(step);
        return this;
    }

    String operation() {
        return operation;
    }

    String title() {
        return title;
    }

    Request example() {
        return example;
    }

    List<Variable> variables() {
        return variables;
    }

    List<Binding> bindings() {
        return bindings;
    }

    String resourceName() {
        return resourceName;
    }

    List<State> states() {
        return states;
    }

    List<Condition> conditions() {
        return conditions;
    }

    List<Effect> effects() {
        return effects;
    }

    List<AnswerStep> recipe() {
        return recipe;
    }

    List<Turn> turns() {
        return turns;
    }

    int status() {
        return status;
    }

    boolean isOnMissing() {
        return onMissing;
    }
}
