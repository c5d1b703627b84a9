package dev.restory.support;

import dev.restory.support.check.Check;
import dev.restory.support.check.Subject;
import dev.restory.support.feature.BrokenCondition;
import dev.restory.support.feature.Step;
import dev.restory.support.http.Exchange;
import dev.restory.support.json.Json;
import dev.restory.support.store.Model;
import dev.restory.support.store.Reference;
import dev.restory.support.store.StoreException;
import dev.restory.support.transport.ServerSide;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** A call's response, and what the feature expects of it and of the stored data. */
public final class Response {

    private final Run run;
    private final Exchange exchange;
    private final int line;
    private final Reference resource;
    private final String requestNote;
    private final String after;
    private final List<Object> sent;
    private final List<Reference> stored = new ArrayList<>();
    private int row;

    /** {@code resource} is the document that the call was about, or null. {@code sent} has the request's values. */
    Response(Run run, Exchange exchange, int line, Reference resource, String requestNote, List<Object> sent) {
        this.sent = sent;
        this.run = run;
        this.exchange = exchange;
        this.line = line;
        this.resource = resource;
        this.requestNote = requestNote;
        this.after = String.join(", ", run.trail());
    }

    Exchange exchange() {
        return exchange;
    }

    /** Names the line of the Examples row. */
    public Response inRow(int rowLine) {
        row = rowLine;
        return this;
    }

    public Response andExpect(int step, Check check) {
        if (check.subject().kind().isInternal() && run.target().isMock()) {
            return this;
        }
        return step(
                step,
                () -> check.test(exchange, run.scope())
                        .map(found -> new Failure(step)
                                .with("at", found.path())
                                .comparing(found.expected(), found.actual())));
    }

    public Response andVerify(int step, Step verification) {
        return step(
                step,
                () -> verification
                        .take(run.target(), run.scope())
                        .map(found -> new Failure(step).comparing(found.expected(), found.actual())));
    }

    /** What a case without a check on the status expects. */
    public Response andExpectSuccess() {
        return step(
                line,
                () -> Optional.of(exchange.status())
                        .filter(status -> status >= 400)
                        .map(status -> new Failure(line).comparing("a status below 400", "number " + status)));
    }

    public Response andBind(int step, String name, Object value) {
        return step(step, () -> {
            run.scope().bind(name, run.scope().evaluate(value));
            return Optional.empty();
        });
    }

    public Response andRemember(int step, String name, Subject subject) {
        return andExpect(step, subject.exists()).step(step, () -> {
            run.remembered().put(name, subject.valueIn(exchange));
            run.scope().bind(name, run.remembered().get(name));
            return Optional.empty();
        });
    }

    public Response andExpectStored(int step, Model model, Object document) {
        return step(step, () -> {
            Optional<Failure> failure =
                    run.stored().expectStored(step, model, document, new IdClues(model, exchange, sent), stored::add);
            stored.forEach(reference -> run.latest().put(reference.model(), reference.id()));
            return failure;
        });
    }

    public Response andExpectRemoved(int step, Model model, Object document) {
        return step(step, () -> run.stored().expectRemoved(step, model, document, exchange.status() < 400));
    }

    public Response andExpectUnchanged(int step, Model model) {
        run.stored().expectUnchanged(step, model);
        return this;
    }

    public Response andAllowChanges(Model model) {
        run.stored().allowChanges(model);
        return this;
    }

    /** Ends a call: every model must hold just what the effects so far say. */
    public void andCompareStoredData() {
        finish(false);
    }

    /** Ends a call that says nothing about the store: if it succeeded, the test's copy is read afresh. */
    public void andReadStoredData() {
        finish(exchange.status() < 400);
    }

    private void finish(boolean anythingMayChange) {
        reportBrokenConditions();
        run.background().checks().forEach(check -> andExpect(check.getKey(), check.getValue()));
        run.background()
                .verifications()
                .forEach(verification -> andVerify(verification.getKey(), verification.getValue()));
        step(
                line,
                () -> run.stored()
                        .compare(
                                line, anythingMayChange, created -> run.latest().put(created.model(), created.id())));
        if (resource != null) {
            run.scope().data().noteCompanions(resource, stored);
        }
        step(line, () -> run.hypermedia().check(exchange, stored.isEmpty() ? resource : stored.get(0)));
    }

    /** Another case's {@code that} may well not fit this request, but one that fails on its own example is wrong. */
    private void reportBrokenConditions() {
        for (BrokenCondition broken :
                exchange.response().serverSide().map(BrokenCondition::allOf).orElse(List.of())) {
            if (broken.isOnItsExample()) {
                step(broken.line(), () -> Optional.of(new Failure(broken.line()).with("problem", broken.reason())));
            }
            System.err.println(run.background().source().file() + ":" + broken.line()
                    + ": the mock takes this for false: " + broken.reason());
        }
    }

    private Response step(int step, Supplier<Optional<Failure>> action) {
        Optional<Failure> failure;
        try {
            failure = action.get();
        } catch (StoreException e) {
            failure = Optional.of(new Failure(e.line() == 0 ? step : e.line()).problem(e));
        } catch (IllegalArgumentException e) {
            failure = Optional.of(new Failure(step).problem(e));
        }
        if (failure.isEmpty()) {
            return this;
        }
        Optional<ServerSide> serverSide = exchange.response().serverSide();
        Throwable thrown = serverSide.map(ServerSide::exception).orElse(null);
        throw failure.get()
                .with("row", row == 0 ? "" : run.background().source().file() + ":" + row)
                .with("after", after)
                .with("request", exchange.describeRequest() + requestNote)
                .with("response", exchange.describeResponse())
                .with("errors", serverSide.map(ServerSide::describeFormErrors).orElse(""))
                .with("exception", thrown == null ? "" : Json.brief(thrown.toString()))
                .causedBy(exchange.status() >= 500 ? thrown : null)
                .toError(run.background().source(), row);
    }
}
