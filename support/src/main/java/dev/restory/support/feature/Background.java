package dev.restory.support.feature;

import dev.restory.support.check.Check;
import dev.restory.support.data.Scope;
import dev.restory.support.http.Request;
import dev.restory.support.http.Requests;
import dev.restory.support.http.Route;
import dev.restory.support.http.SignIn;
import dev.restory.support.store.Model;
import dev.restory.support.store.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The data that every test starts from, and the rules of the whole feature. */
public final class Background {

    private final int index;
    private final Source source;
    private final List<Rows> tables = new ArrayList<>();
    private final Map<Model, Map<String, Model>> references = new HashMap<>();
    private final Set<Model> changing = new HashSet<>();
    private final Map<String, StateRule> stateRules = new LinkedHashMap<>();
    private final Map<Model, Route> selfLinks = new HashMap<>();
    private final Map<String, SignIn> signIns = new HashMap<>();
    private final Map<String, Request> actorDefaults = new HashMap<>();
    private final List<Map.Entry<Integer, Check>> checks = new ArrayList<>();
    private final List<AnswerStep> answerSteps = new ArrayList<>();
    private final List<Map.Entry<Integer, Step>> stubs = new ArrayList<>();
    private final List<Map.Entry<Integer, Step>> verifications = new ArrayList<>();
    private Request defaults = Requests.defaults();
    private int wrongStateStatus = 409;
    private int missingStatus = 404;
    private int hypermediaLine;

    /** The feature's own has the index 0, and those of its Rules follow. */
    public Background(int index, Source source) {
        this.index = index;
        this.source = source;
    }

    public Background with(Rows table) {
        tables.add(table);
        return this;
    }

    public Background reference(Model model, String field, Model target) {
        references.computeIfAbsent(model, key -> new HashMap<>()).put(field, target);
        return this;
    }

    public Background mayChange(Model model) {
        changing.add(model);
        return this;
    }

    public Background wrongStateAnswers(int status) {
        wrongStateStatus = status;
        return this;
    }

    public Background missingResourceAnswers(int status) {
        missingStatus = status;
        return this;
    }

    public Background withStateRules(List<StateRule> all) {
        all.forEach(rule -> stateRules.put(rule.operation(), rule));
        return this;
    }

    public Background linksToAllowedCalls(int line) {
        hypermediaLine = line;
        return this;
    }

    public Background selfLink(Model model, String uri) {
        selfLinks.put(model, new Route(uri));
        return this;
    }

    public Background signsInWithRoles(int line, String actor, String user, String... roles) {
        signIns.put(actor, new SignIn(line, user, null, null, List.of(roles)));
        return this;
    }

    public Background signsInWithPassword(int line, String actor, String user, String password) {
        return signsInThroughForm(line, actor, user, password, null);
    }

    public Background signsInThroughForm(int line, String actor, String user, String password, String uri) {
        signIns.put(actor, new SignIn(line, user, password, uri, List.of()));
        return this;
    }

    public Background everyRequestOf(String actor, Request parts) {
        actorDefaults.merge(actor, parts, (earlier, later) -> later.over(earlier));
        return this;
    }

    public Background everyRequest(Request parts) {
        defaults = parts;
        return this;
    }

    public Background everyAnswer(AnswerStep step) {
        answerSteps.add(step);
        return this;
    }

    public Background everyResponse(int line, Check check) {
        checks.add(Map.entry(line, check));
        return this;
    }

    public Background given(int line, Step stub) {
        stubs.add(Map.entry(line, stub));
        return this;
    }

    public Background alwaysVerify(int line, Step verification) {
        verifications.add(Map.entry(line, verification));
        return this;
    }

    /** The stubs of every test, each with its line. */
    public List<Map.Entry<Integer, Step>> stubs() {
        return stubs;
    }

    /** The verifications after every call, each with its line. */
    public List<Map.Entry<Integer, Step>> verifications() {
        return verifications;
    }

    /** Makes a scope's data hold exactly the rows, and gives them for a store to hold too. */
    public List<Table> load(Scope scope) {
        scope.data().clear();
        reserve(scope);
        return fill(scope);
    }

    /** The first half of loading: each row's id alone, so that rows can refer to each other in any order. */
    public void reserve(Scope scope) {
        tables.forEach(table -> table.reserve(scope));
    }

    /** The second half of loading. */
    public List<Table> fill(Scope scope) {
        return tables.stream().map(table -> table.load(scope)).toList();
    }

    public int index() {
        return index;
    }

    public Source source() {
        return source;
    }

    public List<Rows> tables() {
        return tables;
    }

    /** The model that a field refers to, by the field's model and dotted path. */
    public Map<Model, Map<String, Model>> references() {
        return references;
    }

    public Set<Model> changingModels() {
        return changing;
    }

    public int wrongStateStatus() {
        return wrongStateStatus;
    }

    public int missingStatus() {
        return missingStatus;
    }

    /** Null for an operation that is allowed in any state. */
    public StateRule stateRule(String operation) {
        return stateRules.get(operation);
    }

    public List<StateRule> stateRulesOf(Model model) {
        return stateRules.values().stream()
                .filter(rule -> rule.model().equals(model))
                .toList();
    }

    /** The line that turns hypermedia on, or 0. */
    public int hypermediaLine() {
        return hypermediaLine;
    }

    /** Null if no route names one document of the model. */
    public Route selfRoute(Model model) {
        return selfLinks.get(model);
    }

    /** Null for an anonymous actor. */
    public SignIn signIn(String actor) {
        return signIns.get(actor);
    }

    /** What each request of an actor has, unless it says otherwise. */
    public Request defaults(String actor) {
        return actorDefaults.containsKey(actor) ? actorDefaults.get(actor).over(defaults) : defaults;
    }

    /** What the mock does to each answer after its case has, and to each problem. */
    public List<AnswerStep> answerSteps() {
        return answerSteps;
    }

    /** The checks on every response, each with its line. */
    public List<Map.Entry<Integer, Check>> checks() {
        return checks;
    }
}
