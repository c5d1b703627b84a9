package dev.restory.support.mock.rules;

import dev.restory.support.data.Data;
import dev.restory.support.data.Document;
import dev.restory.support.data.NoSuchDocumentException;
import dev.restory.support.data.Repository;
import dev.restory.support.data.Scope;
import dev.restory.support.feature.Background;
import dev.restory.support.feature.DocumentsInBody;
import dev.restory.support.feature.StateRule;
import dev.restory.support.http.Request;
import dev.restory.support.http.Route;
import dev.restory.support.json.Json;
import dev.restory.support.store.Model;
import dev.restory.support.store.Reference;
import dev.restory.support.store.Store;
import dev.restory.support.transport.TransportRequest;
import java.time.LocalDateTime;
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
    private Background background;
    private LocalDateTime frozen;

    public MockApi(Background background, List<MockCase> cases, Repository... repositories) {
        this.background = background;
        this.cases = cases;
        this.byOperation = cases.stream().collect(Collectors.groupingBy(MockCase::operation));
        this.data = new Data(background.references(), repositories);
        this.features = List.of(this);
        reset();
    }

    /** Several features as one API. They share the models of one name, and each keeps its own rules. */
    public MockApi(List<MockApi> features) {
        Map<Model, Map<String, Model>> references = new HashMap<>();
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
            data.clear();
            features.forEach(feature -> feature.background.reserve(scope()));
            features.forEach(feature -> feature.background.fill(scope()));
        }
    }

    /** The mock's data, to read or to replace. */
    public Store store() {
        return new MockStore(data);
    }

    /** Takes a test's Background and time. */
    public void startFrom(Background start, LocalDateTime now) {
        synchronized (data) {
            background = start;
            frozen = now;
        }
    }

    private Scope scope() {
        return new Scope(data, frozen == null ? Scope.clock() : frozen, true);
    }

    /** Answers with a case of one of these operations, or says why there is none. */
    public MockResponse answer(TransportRequest sent, String... operations) {
        Incoming request = new Incoming(sent);
        Background rules = background;
        try {
            request.read();
            synchronized (data) {
                if (request.asksForTheBackground()) {
                    reset();
                }
                List<Candidate> candidates = candidates(request, operations);
                rules = backgroundOf(candidates.get(0).mockCase());
                Candidate choice = new Selection(rules, candidates).choose();
                String reason =
                        choice.mockCase().operation() + ": " + choice.mockCase().title();
                return data.atomically(() -> perform(choice, request).toResponse(reason, request.brokenConditions()));
            }
        } catch (Problem problem) {
            return refuse(problem, rules, request);
        } catch (NoSuchDocumentException e) {
            return refuse(
                    new Problem(rules.missingStatus(), StringUtils.capitalize(e.getMessage()) + "."), rules, request);
        } catch (IllegalArgumentException e) {
            return refuse(new Problem(400, "The mock cannot do this: " + e.getMessage()), rules, request);
        }
    }

    private MockResponse refuse(Problem problem, Background rules, Incoming request) {
        Answer answer = problem.toAnswer(request.origin());
        synchronized (data) {
            answer.follow(rules.answerSteps(), scope());
        }
        return answer.toResponse(problem.getMessage(), request.brokenConditions());
    }

    private List<Candidate> candidates(Incoming request, String... operations) {
        List<MockCase> known = operations.length == 0
                ? cases
                : Arrays.stream(operations)
                        .flatMap(operation -> byOperation.get(operation).stream())
                        .toList();
        String path = request.path();
        for (String method : "HEAD".equals(request.method()) ? List.of("HEAD", "GET") : List.of(request.method())) {
            for (String tried : spellings(path)) {
                List<Candidate> found = onRoute(known, method, tried, request);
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
    private List<Candidate> onRoute(List<MockCase> known, String method, String path, Incoming request) {
        Map<String, Optional<List<String>>> matches = new HashMap<>();
        TreeMap<Integer, List<Candidate>> byVariables = new TreeMap<>();
        for (MockCase mockCase : known) {
            Route route = mockCase.example().route();
            if (mockCase.example().method().equals(method)) {
                matches.computeIfAbsent(route.toString(), template -> Optional.ofNullable(route.match(path)))
                        .ifPresent(values -> byVariables
                                .computeIfAbsent(values.size(), count -> new ArrayList<>())
                                .add(new Candidate(mockCase, request, values, scope())));
            }
        }
        return byVariables.isEmpty() ? List.of() : byVariables.firstEntry().getValue();
    }

    private Problem unknown(String method, String path) {
        List<String> methods = cases.stream()
                .map(MockCase::example)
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
                .map(known -> known.example().method() + " " + known.example().route())
                .distinct()
                .toList();
        return new Problem(404, "The mock has no route " + Json.brief(path) + ".").with("routes", routes);
    }

    private Background backgroundOf(MockCase mockCase) {
        return backgrounds.getOrDefault(mockCase, background);
    }

    private Answer perform(Candidate choice, Incoming request) {
        MockCase chosen = choice.mockCase();
        Background rules = backgroundOf(chosen);
        Scope scope = choice.accept();
        Document resource = choice.resource();
        List<Reference> stored = new ArrayList<>();
        for (MockCase.Effect effect : chosen.effects()) {
            if (effect.removes()) {
                scope.remove(effect.model(), effect.document());
            } else {
                Repository repository = data.of(effect.model());
                stored.add(scope.store(
                        effect.model(),
                        effect.document(),
                        document -> repository.freshId(
                                effect.takesId() ? Repository.idOf(effect.model(), document) : null)));
            }
        }
        Document shown = stored.isEmpty() ? resource : data.find(stored.get(0));
        scope.bind(STORED, Objects.requireNonNullElse(shown, Json.ABSENT));
        int status = chosen.status();
        Answer answer = new Answer(status, request.origin());
        answer.follow(chosen.recipe(), scope);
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

    private Map<String, String> links(Document document, Background rules, Answer answer) {
        Map<String, String> links = new LinkedHashMap<>();
        Route self = rules.selfRoute(document.model());
        if (self != null) {
            links.put(
                    "self",
                    answer.absolute(
                            self.expand(Collections.nCopies(self.variables().size(), document.id()))));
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
