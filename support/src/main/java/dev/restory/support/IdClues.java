package dev.restory.support;

import dev.restory.support.data.Repository;
import dev.restory.support.http.Exchange;
import dev.restory.support.http.Links;
import dev.restory.support.http.Uri;
import dev.restory.support.json.Json;
import dev.restory.support.store.Model;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.http.HttpHeaders;

/**
 * What a call says about the id of a document that it created.
 *
 * @param exchange null for a job
 * @param sent the values of the request: its variables, its body and its parts
 */
record IdClues(Model model, Exchange exchange, List<Object> sent) {

    /** The id in the response's body, or null. */
    Object answered() {
        return exchange != null && exchange.body() instanceof Map<?, ?> body ? Repository.idOf(model, body) : null;
    }

    /** Whether the response gives this as the id, for when the store has several new rows to choose from. */
    boolean pointAt(String key) {
        if (exchange == null) {
            return false;
        }
        Stream<Object> inUris = Stream.of(
                        exchange.header(HttpHeaders.LOCATION),
                        Links.of(exchange.body()).get("self"))
                .filter(Objects::nonNull)
                .map(uri -> Uri.parse(uri).lastSegment());
        return Stream.concat(inUris, Stream.ofNullable(answered()))
                .map(Repository::key)
                .anyMatch(key::equals);
    }

    /** The id that a new document states, if the request holds all of it; else null. */
    Object chosenIn(Map<String, Object> document) {
        Object id = Repository.isUsualId(model.idField()) ? Repository.idOf(model, document) : model.idIn(document);
        return !Json.hasWildcard(id) && !Repository.isBlank(id) && leaves(id).allMatch(this::wasSent) ? id : null;
    }

    /** A body of text, such as XML, holds it somewhere. */
    private boolean wasSent(String key) {
        return leaves(sent).anyMatch(value -> value.equals(key) || value.startsWith("<") && value.contains(key));
    }

    private static Stream<String> leaves(Object value) {
        return value instanceof Map || value instanceof List
                ? Json.partsOf(value).stream().flatMap(IdClues::leaves)
                : Stream.of(Repository.key(value));
    }
}
