package dev.restory.support;

import dev.restory.support.data.Data;
import dev.restory.support.data.Document;
import dev.restory.support.data.Repository;
import dev.restory.support.feature.Background;
import dev.restory.support.feature.Guard;
import dev.restory.support.feature.Shown;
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
        Guard guard = background.guard(operation);
        for (Reference document : documents) {
            Offer offer = offers.get(List.of(operation, Repository.key(document.id())));
            if (offer != null
                    && document.model().equals(guard.model())
                    && offer.state().equals(guard.stateOf(data.find(document)))) {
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
            new Shown(background, data, subject).map(exchange.body(), (document, object) -> {
                Map<String, String> links = object == exchange.body() ? exchange.links() : Links.of(object);
                background
                        .guardsOf(document.model())
                        .forEach(
                                guard -> check(guard, document, links, exchange).ifPresent(failures::add));
                return object;
            });
        }
        return failures.stream().findFirst();
    }

    private Optional<Failure> check(Guard guard, Document document, Map<String, String> links, Exchange exchange) {
        Map<String, Object> state = guard.stateOf(document);
        // Where the feature leaves the state to the application, it does not say which links are right.
        if (guard.isMockOnly() && !onMock || state.containsValue(Json.ABSENT) && !guard.allows(document)) {
            return Optional.empty();
        }
        String href = links.get(guard.relation());
        String target = href == null ? null : Uri.parse(href).within(exchange.request());
        String link = " link '" + guard.relation() + "' on " + document.model().name() + " " + Json.text(document.id());
        if (!guard.allows(document)) {
            boolean isShared = background.guardsOf(document.model()).stream()
                    .anyMatch(other -> other.relation().equals(guard.relation()) && other.allows(document));
            return href == null || isShared
                    ? Optional.empty()
                    : failure("no" + link + ", since " + guard.describeStateOf(document), href);
        } else if (target != null) {
            offers.put(List.of(guard.operation(), Repository.key(document.id())), new Offer(state, target));
        } else if (href != null) {
            return failure("a" + link + " within the application", href);
        } else if (guard.path(document.reference(), data) != null) {
            String actual = links.isEmpty() ? "no links" : "only " + String.join(", ", links.keySet());
            return failure("a" + link + ", since " + guard.describeStateOf(document), actual);
        }
        return Optional.empty();
    }

    private Optional<Failure> failure(String expected, String actual) {
        return Optional.of(new Failure(background.hypermediaLine()).comparing(expected, actual));
    }
}
