package dev.restory.support.mock.rules;

import dev.restory.support.data.Data;
import dev.restory.support.data.Document;
import dev.restory.support.data.NoSuchDocumentException;
import dev.restory.support.data.Repository;
import dev.restory.support.data.Scope;
import dev.restory.support.feature.Background;
import dev.restory.support.feature.DocumentsInBody;
import dev.restory.support.feature.Refusal;
import dev.restory.support.feature.StateRule;
import dev.restory.support.http.Request;
import dev.restory.support.http.Route;
import dev.restory.support.json.Json;
import dev.restory.support.store.Model;
import dev.restory.support.store.Reference;
import dev.restory.support.store.Store;
import dev.restory.support.transport.TransportRequest;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.springframework.util.StringUtils;

/** A stateful mock of one API. It answers one request at a time, so concurrent clients lose no update. */
public final class MockApi {

    /** The size of the largest body that it takes. */
    public static final int MOST_BYTES = 16 * 1024 * 1024;

    /** The name under which a case's answer reads the document that it stored, else its resource. No feature can bind it. */
    private static final String STORED = "(stored)";

    private static final String PREFIX = "/generated";

    private final List<MockCase> cases;
    private final Map<String, List<MockCase>> byOperation;
    private final Data data;
    private final List<MockApi> features;
    private final Map<MockCase, Background> backgrounds = new HashMap<>();
    private final Map<Model, Map<String, Model>> references;
    private Background background;
    private LocalDateTime frozen;
    private Data start;
    private Instant instant = Instant.EPOCH;
    private boolean isInstantGiven;

    public MockApi(Background background, List<MockCase> cases, Repository... repositories) {
        this.background = background;
        this.cases = cases;
        this.byOperation = cases.stream().collect(Collectors.groupingBy(known -> known.operation));
        this.references = background.references();
        this.data = new Data(references, repositories);
        this.features = List.of(this);
        reset();
    }

    /** Several features as one API. They share the models of one name, and each keeps its own rules. */
    public MockApi(List<MockApi> features) {
        this.references = new HashMap<>();
        for (MockApi feature : features) {
            feature.cases.forEach(known -> backgrounds.put(known, feature.background));
            feature.background
                    .references()
                    .forEach((model, fields) -> references
                            .computeIfAbsent(model, key -> new HashMap<>())
                            .putAll(fields));
        }
        this.features = features;
        this.background = features.get(0).background;
        this.cases =
                features.stream().flatMap(feature -> feature.cases.stream()).toList();
        this.byOperation = Map.of();
        this.data = new Data(references);
        reset();
    }

    /** Restores the Background. */
    public void reset() {
        synchronized (data) {
            load(data);
        }
    }

    private Data load(Data into) {
        into.clear();
        features.forEach(feature -> feature.background.reserve(scope(into, feature.background)));
        features.forEach(feature -> feature.background.fill(scope(into, feature.background)));
        return into;
    }

    /** The Background's rows, which no call changes. */
    private Data start() {
        start = start == null ? load(new Data(references)) : start;
        return start;
    }

    public Data data() {
        return data;
    }

    /** Takes the moment of a test's next call. */
    public void calledAt(Instant moment) {
        synchronized (data) {
            instant = moment;
            isInstantGiven = true;
        }
    }

    /** No two calls have the same moment, so that what is sorted by it has one order. */
    private Instant nextInstant() {
        Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
        instant = isInstantGiven ? instant : now.isAfter(instant) ? now : instant.plusMillis(1);
        isInstantGiven = false;
        return instant;
    }

    /** The mock's data, to read or to replace. */
    public Store store() {
        return new MockStore(data);
    }

    /** Takes a test's Background and time. */
    public void startFrom(Background given, LocalDateTime now) {
        synchronized (data) {
            start = given == background ? start : null;
            background = given;
            frozen = now;
        }
    }

    private Scope scope(Data on, Background rules) {
        return new Scope(on, frozen == null ? Scope.clock() : frozen, true).with(rules.forms(), null);
    }

    /** Answers with a case of one of these operations, or says why there is none. */
    public MockResponse answer(TransportRequest sent, String... operations) {
        return respond(sent, null, operations);
    }

    /** Answers with the case of this title, whichever the request would have got. Null leaves the choice to it. */
    public MockResponse answerWith(TransportRequest sent, String title) {
        return respond(sent, title, new String[0]);
    }

    /** Null if no route fits. */
    public String operationOf(TransportRequest sent) {
        try {
            return onRoute(new Incoming(sent)).keySet().iterator().next().operation;
        } catch (Problem unknown) {
            return null;
        }
    }

    /** For each operation, the status of each of its failing cases, by title. */
    public Map<String, Map<String, Integer>> failingCases() {
        Map<String, Map<String, Integer>> all = new LinkedHashMap<>();
        for (MockCase known : cases) {
            Map<String, Integer> own = all.computeIfAbsent(known.operation, name -> new LinkedHashMap<>());
            if (known.status >= 400) {
                own.put(known.title, known.status);
            }
        }
        return all;
    }

    /** Whether a route is this very path. */
    public boolean spellsOut(String path) {
        return cases.stream()
                .anyMatch(known -> List.of().equals(known.example.route().match(path)));
    }

    private MockResponse respond(TransportRequest sent, String title, String[] operations) {
        Incoming request = new Incoming(sent);
        Background rules = background;
        try {
            request.read();
            synchronized (data) {
                if (request.asksForTheBackground()) {
                    reset();
                }
                Map<MockCase, List<String>> found = onRoute(request, operations);
                Background own = backgroundOf(found.keySet().iterator().next());
                rules = own;
                Scope scope = scope(data, own);
                Caller caller = new Caller.Finder(own.actors(), scope, () -> scope(start(), own)).in(sent);
                scope.beginCall(caller.document(), Map.of(), nextInstant());
                scope.sending(sent.headers());
                RouteFacts route = new RouteFacts();
                found.keySet().forEach(route::add);
                List<Candidate> candidates = new ArrayList<>();
                found.forEach((known, values) ->
                        candidates.add(new Candidate(known, request, route, values, scope.beside(data, Map.of()))));
                Candidate choice = candidates.stream()
                        .filter(candidate -> candidate.mockCase.title.equals(title))
                        .findFirst()
                        .orElseGet(() -> new Selection(own, candidates, request, caller, this::start).choose());
                String reason = choice.mockCase.operation + ": " + choice.mockCase.title;
                return data.atomically(() -> perform(choice, request).toResponse(reason, request.brokenConditions()));
            }
        } catch (Problem problem) {
            return refuse(problem, rules, request);
        } catch (NoSuchDocumentException e) {
            return refuse(new Problem(Refusal.MISSING, StringUtils.capitalize(e.getMessage()) + "."), rules, request);
        } catch (IllegalArgumentException e) {
            return refuse(new Problem(Refusal.INVALID, "The mock cannot do this: " + e.getMessage()), rules, request);
        }
    }

    private MockResponse refuse(Problem problem, Background rules, Incoming request) {
        synchronized (data) {
            Answer answer = problem.toAnswer(request.origin(), rules, scope(data, rules));
            answer.follow(rules.answerSteps(), scope(data, rules));
            return answer.toResponse(problem.getMessage(), request.brokenConditions());
        }
    }

    /** The cases on the request's route, each with the values of its path variables. */
    private Map<MockCase, List<String>> onRoute(Incoming request, String... operations) {
        List<MockCase> known = operations.length == 0
                ? cases
                : Arrays.stream(operations)
                        .flatMap(operation -> byOperation.get(operation).stream())
                        .toList();
        String path = request.path();
        for (String method : "HEAD".equals(request.method()) ? List.of("HEAD", "GET") : List.of(request.method())) {
            for (String tried : spellings(path)) {
                Map<MockCase, List<String>> found = onRoute(known, method, tried);
                if (!found.isEmpty()) {
                    return found;
                }
            }
        }
        throw unknown(request.method(), path);
    }

    private static List<String> spellings(String path) {
        return path.startsWith(PREFIX + "/") ? List.of(path.substring(PREFIX.length()), path) : List.of(path);
    }

    /** Of two routes that fit, the one with fewer variables wins. */
    private static Map<MockCase, List<String>> onRoute(List<MockCase> known, String method, String path) {
        Map<String, Optional<List<String>>> matches = new HashMap<>();
        TreeMap<Integer, Map<MockCase, List<String>>> byVariables = new TreeMap<>();
        for (MockCase mockCase : known) {
            Route route = mockCase.example.route();
            if (mockCase.example.method().equals(method)) {
                matches.computeIfAbsent(route.toString(), template -> Optional.ofNullable(route.match(path)))
                        .ifPresent(values -> byVariables
                                .computeIfAbsent(values.size(), count -> new LinkedHashMap<>())
                                .put(mockCase, values));
            }
        }
        return byVariables.isEmpty() ? Map.of() : byVariables.firstEntry().getValue();
    }

    private Problem unknown(String method, String path) {
        List<String> methods = cases.stream()
                .map(known -> known.example)
                .filter(example -> spellings(path).stream()
                        .anyMatch(tried -> example.route().match(tried) != null))
                .map(Request::method)
                .distinct()
                .toList();
        if (!methods.isEmpty()) {
            return new Problem(405, "This route takes " + String.join(", ", methods) + ", not " + method + ".")
                    .with("methods", methods);
        }
        List<String> routes = cases.stream()
                .map(known -> known.example.method() + " " + known.example.route())
                .distinct()
                .toList();
        return new Problem(404, "The mock has no route " + Json.brief(path) + ".").with("routes", routes);
    }

    private Background backgroundOf(MockCase mockCase) {
        return backgrounds.getOrDefault(mockCase, background);
    }

    private Answer perform(Candidate choice, Incoming request) {
        MockCase chosen = choice.mockCase;
        Background rules = backgroundOf(chosen);
        Scope scope = choice.accept(rules.defaults(null));
        Document resource = choice.resource();
        List<Reference> stored = new ArrayList<>();
        List<Reference> firstList = null;
        for (MockCase.Effect effect : chosen.effects) {
            List<Reference> touched = effect.isEach()
                    ? scope.forEach(effect.document(), item -> apply(effect, item, scope))
                    : apply(effect, effect.document(), scope);
            if (!effect.removes()) {
                firstList = effect.isEach() && stored.isEmpty() ? touched : firstList;
                stored.addAll(touched);
            }
        }
        Document shown = stored.isEmpty() ? resource : data.find(stored.get(0));
        scope.bind(
                STORED,
                firstList != null
                        ? firstList.stream().map(data::find).toList()
                        : Objects.requireNonNullElse(shown, Json.ABSENT));
        int status = chosen.status;
        Answer answer = new Answer(status, request.origin());
        answer.follow(chosen.recipe, scope);
        answer.follow(rules.answerSteps(), scope);
        if (resource != null) {
            data.noteCompanions(resource.reference(), stored);
        }
        if (rules.hypermediaLine() != 0 && status < 400) {
            answer.body(new DocumentsInBody(rules, data, shown == null ? null : shown.reference())
                    .map(answer.body(), (document, object) -> Answer.linked(object, links(document, rules, answer))));
        }
        return answer;
    }

    private List<Reference> apply(MockCase.Effect effect, Object document, Scope scope) {
        Model model = effect.model();
        if (effect.removes()) {
            return scope.remove(model, document);
        }
        Function<Map<String, Object>, Object> newId =
                fresh -> data.of(model).freshId(effect.takesId() ? Json.plain(Repository.idOf(model, fresh)) : null);
        return List.of(scope.store(model, document, newId, Scope.Choices.OF_THE_MOCK));
    }

    private Map<String, String> links(Document document, Background rules, Answer answer) {
        Map<String, String> links = new LinkedHashMap<>();
        Route self = rules.selfRoute(document.model());
        if (self != null) {
            links.put(
                    "self",
                    answer.absolute(
                            self.linkTo(Collections.nCopies(self.variables().size(), document.reference()), data)));
        }
        for (StateRule rule : rules.stateRulesOf(document.model())) {
            String path = rule.allows(document) ? rule.path(document.reference(), data) : null;
            if (path != null) {
                links.put(rule.relation(), answer.absolute(path));
            }
        }
        return links;
    }
}
