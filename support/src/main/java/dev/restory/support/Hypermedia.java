package dev.restory.support;

import dev.restory.support.data.Data;
import dev.restory.support.data.Document;
import dev.restory.support.data.Repository;
import dev.restory.support.feature.Background;
import dev.restory.support.feature.DocumentsInBody;
import dev.restory.support.feature.StateRule;
import dev.restory.support.http.Exchange;
import dev.restory.support.http.Links;
import dev.restory.support.http.Uri;
import dev.restory.support.json.Json;
import dev.restory.support.store.Reference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Checks that each document in a response offers just the calls that its state allows, and keeps those links. */
final class Hypermedia {

    private final Background background;
    private final Data data;
    private final boolean onMock;
    private final Map<List<String>, Offer> offers = new HashMap<>();

    /** A link is good for as long as the document stays in the state in which it was given. */
    private record Offer(Map<String, Object> state, String target) {}

    Hypermedia(Background background, Data data, boolean onMock) {
        this.background = background;
        this.data = data;
        this.onMock = onMock;
    }

    /** The path and query that the application gave for an operation on one of these documents, or null. */
    String linkFor(String operation, List<Reference> documents) {
        StateRule rule = background.stateRule(operation);
        for (Reference document : documents) {
            Offer offer = offers.get(List.of(operation, Repository.key(document.id())));
            if (offer != null
                    && document.model().equals(rule.model())
                    && offer.state().equals(rule.stateOf(data.find(document)))) {
                return offer.target();
            }
        }
        return null;
    }

    /** {@code subject} is the document that a body without an id is taken to show, or null. */
    Optional<Failure> check(Exchange exchange, Reference subject) {
        List<Failure> failures = new ArrayList<>();
        if (background.hypermediaLine() != 0 && exchange.status() < 400) {
            exchange.requireDecoded();
            new DocumentsInBody(background, data, subject).map(exchange.body(), (document, object) -> {
                Map<String, String> links = object == exchange.body() ? exchange.links() : Links.of(object);
                background
                        .stateRulesOf(document.model())
                        .forEach(rule -> check(rule, document, links, exchange).ifPresent(failures::add));
                return object;
            });
        }
        return failures.stream().findFirst();
    }

    private Optional<Failure> check(StateRule rule, Document document, Map<String, String> links, Exchange exchange) {
        Map<String, Object> state = rule.stateOf(document);
        // Where the feature leaves the state to the application, it does not say which links are right.
        if (rule.isMockOnly() && !onMock || state.containsValue(Json.ABSENT) && !rule.allows(document)) {
            return Optional.empty();
        }
        String href = links.get(rule.relation());
        String target =
                href == null ? null : Uri.parse(href).within(exchange.response().address());
        String link = " link '" + rule.relation() + "' on " + document.model().name() + " " + Json.text(document.id());
        if (!rule.allows(document)) {
            boolean isShared = background.stateRulesOf(document.model()).stream()
                    .anyMatch(other -> other.relation().equals(rule.relation()) && other.allows(document));
            return href == null || isShared
                    ? Optional.empty()
                    : failure("no" + link + ", since " + rule.describeStateOf(document), href);
        } else if (target != null) {
            offers.put(List.of(rule.operation(), Repository.key(document.id())), new Offer(state, target));
        } else if (href != null) {
            return failure("a" + link + " within the application", href);
        } else if (rule.path(document.reference(), data) != null) {
            String actual = links.isEmpty() ? "no links" : "only " + String.join(", ", links.keySet());
            return failure("a" + link + ", since " + rule.describeStateOf(document), actual);
        }
        return Optional.empty();
    }

    private Optional<Failure> failure(String expected, String actual) {
        return Optional.of(new Failure(background.hypermediaLine()).comparing(expected, actual));
    }
}
