package dev.restory.support.mock.rules;

import dev.restory.support.feature.AnswerStep;
import dev.restory.support.feature.State;
import dev.restory.support.http.Request;
import dev.restory.support.json.FieldPath;
import dev.restory.support.json.Json;
import dev.restory.support.store.Model;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** What the mock does for one case. */
public final class MockCase {

    final String operation;
    final String title;
    final List<Variable> variables = new ArrayList<>();
    final List<Binding> bindings = new ArrayList<>();
    final List<State> states = new ArrayList<>();
    final List<Condition> conditions = new ArrayList<>();
    final List<Effect> effects = new ArrayList<>();
    final List<AnswerStep> recipe = new ArrayList<>();
    final Admission admission = new Admission();
    private final Map<String, String> keys = new HashMap<>();
    List<Turn> turns;
    Request example;
    String resourceName;
    int status;
    boolean isOnMissing;

    /** Who may call, and what tells the case from the others on its route. */
    static final class Admission {
        final List<Set<String>> actors = new ArrayList<>();
        final List<Condition> conditions = new ArrayList<>();
        Set<String> marks = Set.of();
        Set<String> declined = Set.of();
        Set<String> unsent = Set.of();
        String actor;
        boolean needsSignIn;
        boolean isNested;
        List<FieldPath> ignored = List.of();

        /** Null unless the case stands for its operation, and requests are validated. */
        List<FieldRule> fields;

        boolean isRestricted() {
            return !actors.isEmpty() || !conditions.isEmpty();
        }
    }

    /** One that is assumed holds for the example alone, and the request binds its name anew. */
    record Binding(String name, Object value, boolean isForExample, boolean isAssumed) {}

    /**
     * A part of the request that may name a document.
     *
     * @param model null if it names none
     * @param example absent if the row gives none
     * @param key the column by which it names it, or null for the id
     * @param sentAs the parameter or the field of the body that holds it, or null for a path variable
     */
    record Variable(String name, Model model, Object example, List<String> parts, String key, Object sentAs) {}

    /** {@code takesId} says whether a new document keeps the id that the client gives it. */
    record Effect(Model model, Object document, boolean removes, boolean takesId, boolean isEach) {}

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
        variables.add(new Variable(name, model, id, List.of(parts), keys.get(name), null));
        return this;
    }

    /** Makes the next variable name its document by a column. */
    public MockCase keyedBy(String name, String column) {
        keys.put(name, column);
        return this;
    }

    /** Says where the request has the last variable, which is in no path. */
    public MockCase sentAs(Object place) {
        Variable last = variables.remove(variables.size() - 1);
        variables.add(new Variable(last.name(), last.model(), last.example(), last.parts(), last.key(), place));
        return this;
    }

    /** Names the signed-in actor of its example. */
    public MockCase by(String actor) {
        admission.actor = actor;
        return this;
    }

    public MockCase needsSignIn() {
        admission.needsSignIn = true;
        return this;
    }

    public MockCase allowedFor(String... actors) {
        admission.actors.add(Set.copyOf(List.of(actors)));
        return this;
    }

    public MockCase allowedIf(int line, Object condition) {
        admission.conditions.add(new Condition(line, condition));
        return this;
    }

    /** The parameters, headers and media types that tell it from the other cases of its route. */
    public MockCase marked(String... marks) {
        admission.marks = Set.of(marks);
        return this;
    }

    /** Has its operation's requests checked against these rules, and against the types of this case's example. */
    public MockCase validates(FieldRule... rules) {
        admission.fields = List.of(rules);
        return this;
    }

    /** The fields of a body that its steps never see. */
    public MockCase ignores(String... paths) {
        admission.ignored = Stream.of(paths).map(FieldPath::of).toList();
        return this;
    }

    /** It finds a child only under its own parent. */
    public MockCase nested() {
        admission.isNested = true;
        return this;
    }

    /** It answers no request with one of these parameters. */
    public MockCase declines(String... parameters) {
        admission.declined = Set.of(parameters);
        return this;
    }

    /** The parameters that it names, and that its example leaves out. */
    public MockCase takes(String... parameters) {
        admission.unsent = Set.copyOf(List.of(parameters));
        return this;
    }

    /** Binds a name for the example alone. */
    public MockCase assume(String name, Object value) {
        bindings.add(new Binding(name, value, true, true));
        return this;
    }

    /** Makes the last effect one on each item of its list. */
    public MockCase forEach() {
        Effect last = effects.remove(effects.size() - 1);
        effects.add(new Effect(last.model(), last.document(), last.removes(), last.takesId(), true));
        return this;
    }

    public MockCase tried(Turn... all) {
        turns = List.of(all);
        return this;
    }

    /** Makes it the operation's own answer to an unknown id. */
    public MockCase onMissingResource() {
        isOnMissing = true;
        return this;
    }

    /** Binds a name that the example is made of, before the request is read. */
    public MockCase bindForExample(String name, Object value) {
        bindings.add(new Binding(name, value, true, false));
        return this;
    }

    public MockCase bind(String name, Object value) {
        bindings.add(new Binding(name, value, false, false));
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
        effects.add(new Effect(model, document, false, false, false));
        return this;
    }

    /** Stores a new document under the id that it states, as the example does. */
    public MockCase storeWithId(Model model, Object document) {
        effects.add(new Effect(model, document, false, true, false));
        return this;
    }

    public MockCase remove(Model model, Object document) {
        effects.add(new Effect(model, document, true, false, false));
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
}
