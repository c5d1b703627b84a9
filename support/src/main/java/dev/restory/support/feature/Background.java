package dev.restory.support.feature;

import dev.restory.support.check.Check;
import dev.restory.support.data.Forms;
import dev.restory.support.data.Scope;
import dev.restory.support.http.Exchange;
import dev.restory.support.http.Request;
import dev.restory.support.http.Requests;
import dev.restory.support.http.Route;
import dev.restory.support.http.SignIn;
import dev.restory.support.json.Json;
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
    private final Actors actors = new Actors();
    private final Forms forms = new Forms();
    private final Map<Refusal, Integer> statuses = new HashMap<>();
    private final Map<Refusal, Object> bodies = new HashMap<>();
    private final List<Map.Entry<Integer, Check>> checks = new ArrayList<>();
    private final List<AnswerStep> answerSteps = new ArrayList<>();
    private final List<Map.Entry<Integer, Step>> stubs = new ArrayList<>();
    private final List<Map.Entry<Integer, Step>> verifications = new ArrayList<>();
    private Request defaults = Requests.defaults();
    private Check success;
    private int hypermediaLine;
    private int stackTraceLine;
    private int otherTablesLine;
    private List<String> exceptedTables = List.of();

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

    public Background answers(Refusal refusal, int status) {
        statuses.put(refusal, status);
        return this;
    }

    public Background answers(Refusal refusal, int status, Object body) {
        bodies.put(refusal, body);
        return answers(refusal, status);
    }

    public Background hidesStackTraces(int line) {
        stackTraceLine = line;
        return this;
    }

    public Background storesNothingElse(int line, String... excepted) {
        otherTablesLine = line;
        exceptedTables = List.of(excepted);
        return this;
    }

    public Background succeedsWhen(Check check) {
        success = check;
        return this;
    }

    /** The usual form has an empty name. */
    public Background shows(Model model, String form, Object value) {
        forms.add(model, form, value);
        return this;
    }

    public Background wraps(Object envelope) {
        forms.wrapIn(envelope);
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
        actors.signIns.put(actor, new SignIn(line, user, null, null, List.of(roles)));
        return this;
    }

    public Background signsInWithPassword(int line, String actor, String user, String password) {
        return signsInThroughForm(line, actor, user, password, null);
    }

    public Background signsInThroughForm(int line, String actor, String user, String password, String uri) {
        actors.signIns.put(actor, new SignIn(line, user, password, uri, List.of()));
        return this;
    }

    public Background signsInAsTheUser(int line, String actor, String user) {
        actors.signIns.put(actor, new SignIn(line, user, null, null, List.of(), null, true));
        return this;
    }

    /** The claims are written as JSON. */
    public Background signsInWithClaims(int line, String actor, String user, String claims) {
        actors.signIns.put(actor, new SignIn(line, user, null, null, List.of(), claims, false));
        return this;
    }

    public Background signsInByCalling(int line, String actor, Login login) {
        actors.logins.put(actor, Map.entry(line, login));
        return this;
    }

    public Background actsAs(String actor, Object document) {
        actors.documents.put(actor, document);
        return this;
    }

    public Background everySignedInRequest(Request parts) {
        actors.signedInHeaders = parts.over(actors.signedInHeaders);
        return this;
    }

    public Background everyRequestOf(String actor, Request parts) {
        actors.headers.merge(actor, parts, (earlier, later) -> later.over(earlier));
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
        return status(Refusal.WRONG_STATE);
    }

    public int missingStatus() {
        return status(Refusal.MISSING);
    }

    public int status(Refusal refusal) {
        return statuses.getOrDefault(refusal, refusal.usualStatus());
    }

    /** {@link Json#ABSENT} if the rule states none. */
    public Object body(Refusal refusal) {
        return bodies.getOrDefault(refusal, Json.ABSENT);
    }

    public boolean hasRuleOn(Refusal refusal) {
        return statuses.containsKey(refusal);
    }

    public boolean isSuccess(Exchange exchange, Scope scope) {
        boolean hasNoResult = success == null || success.subject().valueIn(exchange) == Json.ABSENT;
        return exchange.status() < 400
                && (hasNoResult || success.test(exchange, scope).isEmpty());
    }

    public Actors actors() {
        return actors;
    }

    public Forms forms() {
        return forms;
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

    /** The line that forbids a stack trace in an answer, or 0. */
    public int stackTraceLine() {
        return stackTraceLine;
    }

    /** The line of {@code nothing else is stored}, or 0. */
    public int otherTablesLine() {
        return otherTablesLine;
    }

    public List<String> exceptedTables() {
        return exceptedTables;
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
        return actors.signIn(actor);
    }

    /** What each request of an actor has, unless it says otherwise. */
    public Request defaults(String actor) {
        return actors.headers.containsKey(actor) ? actors.headers.get(actor).over(defaults) : defaults;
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
