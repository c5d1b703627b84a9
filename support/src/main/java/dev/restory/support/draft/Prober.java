package dev.restory.support.draft;

import dev.restory.support.Rehearsal;
import dev.restory.support.http.Exchange;
import dev.restory.support.json.Json;
import dev.restory.support.transport.ServerSide;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Makes requests, each on a fresh Background, and looks at the store before and after. */
record Prober(Rehearsal rehearsal, World world) {

    /** The name of whoever has not signed in. */
    String stranger() {
        return Stream.of(rehearsal.actors().isEmpty() ? "client" : "guest", "stranger", "anonymous")
                .filter(it -> !rehearsal.actors().contains(it))
                .findFirst()
                .orElse("nobody");
    }

    /** The stranger comes first, since what a stranger may do is public. */
    List<String> actors() {
        return Stream.concat(Stream.of(stranger()), rehearsal.actors().stream()).toList();
    }

    /** What is stored after some requests. */
    Snapshot after(List<Attempt> chain) {
        world.start();
        chain.forEach(this::send);
        return world.read();
    }

    Seen see(List<Attempt> earlier, Attempt attempt) {
        world.start();
        earlier.forEach(this::send);
        rehearsal.client(attempt.actor());
        Snapshot before = world.read();
        Doc caller = Optional.ofNullable(rehearsal.documentOf(attempt.actor()))
                .flatMap(document -> before.rows().keySet().stream()
                        .filter(doc -> doc.entity().model().equals(document.model())
                                && Json.equal(doc.id(), document.model().idIn(document)))
                        .findFirst())
                .orElse(null);
        try {
            Exchange exchange = send(attempt);
            String view = exchange.response()
                    .serverSide()
                    .map(ServerSide::view)
                    .filter(name -> !name.startsWith("redirect:"))
                    .orElse(null);
            boolean hasErrors = exchange.response()
                    .serverSide()
                    .filter(it -> !it.describeFormErrors().isEmpty())
                    .isPresent();
            String thrown = exchange.response()
                    .serverSide()
                    .map(ServerSide::exception)
                    .map(it -> " after " + it)
                    .orElse("");
            Object body = exchange.isBinary()
                            || exchange.isStream()
                            || exchange.status() == 204
                            || exchange.text().isEmpty()
                    ? null
                    : exchange.body();
            return new Seen(
                    earlier,
                    attempt,
                    caller,
                    before,
                    world.read(),
                    exchange.status(),
                    rehearsal.isSuccess(exchange) && !hasErrors,
                    body,
                    exchange.header("Location"),
                    view,
                    Words.oneLine(exchange.status()
                            + (thrown.isEmpty()
                                    ? " " + Objects.toString(body == null ? null : Json.text(body), "")
                                    : thrown)));
        } catch (IllegalArgumentException e) {
            return new Seen(
                    earlier,
                    attempt,
                    caller,
                    before,
                    before,
                    0,
                    false,
                    null,
                    null,
                    null,
                    Words.oneLine("nothing: " + e.getMessage()));
        }
    }

    private Exchange send(Attempt attempt) {
        Exchange exchange = rehearsal
                .client(attempt.actor())
                .send(rehearsal.dressed(attempt.request(), attempt.actor()), attempt.target());
        rehearsal.target().settle();
        return exchange;
    }
}
