package dev.restory.support;

import dev.restory.support.check.Check;
import dev.restory.support.check.Subject;
import dev.restory.support.data.Repository;
import dev.restory.support.data.Scope;
import dev.restory.support.feature.BrokenCondition;
import dev.restory.support.feature.Hooks;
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
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;

/** A call's response, and what the feature expects of it and of the stored data. */
public final class Response {

    private static final long FIRST_PAUSE_MILLIS = 10;
    private static final long LONGEST_PAUSE_MILLIS = 250;

    private final Run run;
    private final Origin origin;
    private final int line;
    private final String after;
    private final List<Reference> stored = new ArrayList<>();
    private Exchange exchange;
    private int row;
    private long patience;
    private boolean isOver;

    /**
     * The call that a response answers.
     *
     * @param resource the document that it was about, or null
     * @param sent the request's values
     * @param again sends the request once more; null if there was none
     * @param trial null unless the request was changed
     */
    record Origin(
            int line,
            String actor,
            Reference resource,
            String note,
            List<Object> sent,
            Supplier<Exchange> again,
            Trial trial) {}

    /** A job has no exchange. */
    Response(Run run, Exchange exchange, Origin origin) {
        this.run = run;
        this.exchange = exchange;
        this.origin = origin;
        this.line = origin.line();
        this.after = String.join(", ", run.trail);
    }

    Exchange exchange() {
        return exchange;
    }

    /** Checks what a changed request has to answer. If it may be refused and was, the case's own steps do nothing. */
    Response judged() {
        Trial trial = origin.trial();
        if (trial != null) {
            step(trial.variation().line(), () -> trial.judge(exchange));
            if (trial.endsWith(exchange)) {
                finish(false);
                isOver = true;
            }
        }
        return this;
    }

    /** Names the line of the Examples row. */
    public Response inRow(int rowLine) {
        row = rowLine;
        return this;
    }

    /** Has the next step tried until it holds, for this many milliseconds. */
    public Response within(int millis) {
        patience = millis;
        return this;
    }

    public Response andExpect(int step, Check check) {
        if (check.subject().kind().isInternal() && run.target.isMock()) {
            patience = 0;
            return this;
        } else if (check.subject().kind().isInsideTheServer()
                && exchange != null
                && exchange.response().serverSide().isEmpty()) {
            patience = 0;
            run.unchecked.add(run.background.source().file() + ":" + step);
            return this;
        }
        Supplier<Optional<Failure>> test = () -> check.test(answer(), run.scope)
                .map(found -> new Failure(step).with("at", found.path()).comparing(found.expected(), found.actual()));
        await(() -> test.get().isEmpty(), () -> exchange = origin.again().get());
        return step(step, test);
    }

    public Response andVerify(int step, Step verification) {
        Supplier<Optional<Failure>> test = () -> verification
                .take(run.target, run.scope)
                .map(found -> new Failure(step).comparing(found.expected(), found.actual()));
        await(() -> test.get().isEmpty(), () -> {});
        return step(step, test);
    }

    private Exchange answer() {
        if (exchange == null) {
            throw new IllegalArgumentException("a job has no response");
        }
        return exchange;
    }

    /** Returns once something holds, or the patience is used up. The step itself then says why not. The mock does all at once. */
    private void await(BooleanSupplier holds, Runnable refresh) {
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(run.target.isMock() || isOver ? 0 : patience);
        patience = 0;
        for (long pause = FIRST_PAUSE_MILLIS;
                System.nanoTime() - deadline < 0;
                pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS)) {
            try {
                if (holds.getAsBoolean()) {
                    return;
                }
            } catch (IllegalArgumentException | StoreException notYet) {
                pause = LONGEST_PAUSE_MILLIS;
            }
            LockSupport.parkNanos(Math.min(TimeUnit.MILLISECONDS.toNanos(pause), deadline - System.nanoTime()));
            refresh.run();
        }
    }

    /** What a case without a check on the status expects. */
    public Response andExpectSuccess() {
        return step(
                line,
                () -> Optional.ofNullable(exchange)
                        .map(Exchange::status)
                        .filter(status -> status >= 400)
                        .map(status -> new Failure(line).comparing("a status below 400", "number " + status)));
    }

    public Response andBind(int step, String name, Object value) {
        return step(step, () -> {
            run.scope.bind(name, run.scope.evaluate(value));
            return Optional.empty();
        });
    }

    public Response andRemember(int step, String name, Subject subject) {
        return andExpect(step, subject.exists()).remember(step, name, () -> subject.valueIn(exchange));
    }

    /** A field of the first document that the call stored, as the store has it. */
    public Response andRememberStored(int step, String name, String path) {
        return remember(step, name, () -> {
            if (stored.isEmpty()) {
                throw new IllegalArgumentException("this call stores no document; say which with 'must contain'");
            }
            return run.stored.valueOf(stored.get(0), path);
        });
    }

    public Response andRememberReceived(int step, String name, Function<Hooks, Object> argument) {
        return remember(step, name, () -> argument.apply(run.target));
    }

    private Response remember(int step, String name, Supplier<Object> value) {
        return step(step, () -> {
            run.remember(origin.actor(), name, value.get());
            return Optional.empty();
        });
    }

    public Response andExpectStored(int step, Model model, Object document) {
        return effect(step, model, () -> store(step, model, document));
    }

    public Response andExpectEachStored(int step, Model model, Object list) {
        return effect(step, model, () -> run.scope.forEach(list, document -> store(step, model, document)));
    }

    public Response andExpectRemoved(int step, Model model, Object document) {
        return effect(step, model, () -> remove(step, model, document));
    }

    public Response andExpectEachRemoved(int step, Model model, Object list) {
        return effect(step, model, () -> run.scope.forEach(list, document -> remove(step, model, document)));
    }

    private List<Reference> store(int step, Model model, Object document) {
        onTheMock()
                .ifPresent(mock -> mock.store(
                        model,
                        document,
                        fresh -> mock.data().of(model).freshId(Repository.idOf(model, fresh)),
                        Scope.Choices.OF_THE_MOCK));
        return List.of(run.stored.expectStored(step, model, document, new IdClues(model, exchange, origin.sent())));
    }

    private List<Reference> remove(int step, Model model, Object document) {
        onTheMock().ifPresent(mock -> mock.remove(model, document));
        return run.stored.expectRemoved(step, model, document, hasSucceeded());
    }

    /** The mock has no jobs, so their effects are applied to its data from here. */
    private Optional<Scope> onTheMock() {
        return Optional.ofNullable(exchange == null ? run.target.mockData() : null)
                .map(data -> run.scope.beside(data, run.scope.names()));
    }

    private Response effect(int step, Model model, Supplier<List<Reference>> effect) {
        BooleanSupplier hasArrived = () -> {
            Runnable restore = run.checkpoint();
            try {
                return run.stored.wouldHold(model, effect);
            } finally {
                restore.run();
            }
        };
        await(hasArrived, run.stored::readAfresh);
        return step(step, () -> {
            try {
                effect.get().stream().filter(run.scope.data()::has).forEach(stored::add);
            } catch (StoredData.Unmet unmet) {
                return Optional.of(withJobs(new Failure(step).comparing(unmet.getMessage(), unmet.actual())));
            }
            stored.forEach(reference -> run.latest.put(reference.model(), reference.id()));
            return Optional.empty();
        });
    }

    private Failure withJobs(Failure failure) {
        String jobs = String.join(", ", run.target.jobs());
        return failure.with(
                "jobs",
                jobs.isEmpty()
                        ? ""
                        : Json.brief(jobs)
                                + " may have run meanwhile;\n'scheduled jobs are paused' in the Background stops that");
    }

    private boolean hasSucceeded() {
        return exchange == null
                || run.background.isSuccess(exchange, run.scope)
                        && (origin.trial() == null || !origin.trial().isRefusal(exchange));
    }

    public Response andExpectUnchanged(int step, Model model) {
        run.stored.expectUnchanged(step, model);
        return this;
    }

    public Response andAllowChanges(Model model) {
        run.stored.allowChanges(model);
        return this;
    }

    /** Ends a call: every model must hold just what the effects so far say. */
    public void andCompareStoredData() {
        finish(false);
    }

    /** Ends a call that says nothing about the store: if it succeeded, the test's copy is read afresh. */
    public void andReadStoredData() {
        finish(hasSucceeded());
    }

    private void finish(boolean anythingMayChange) {
        Trial trial = origin.trial();
        step(run.background.stackTraceLine(), () -> run.sideEffects.stackTraceIn(exchange));
        boolean isStated = trial == null || !trial.isOpenEnded();
        if (exchange != null && isStated) {
            reportBrokenConditions();
            run.background.checks().forEach(check -> andExpect(check.getKey(), check.getValue()));
        }
        if (isStated || !anythingMayChange) {
            run.background
                    .verifications()
                    .forEach(verification -> andVerify(verification.getKey(), verification.getValue()));
        }
        step(
                line,
                () -> run.stored
                        .compare(line, anythingMayChange, created -> run.latest.put(created.model(), created.id()))
                        .map(this::withJobs));
        step(
                run.background.otherTablesLine(),
                () -> run.sideEffects.otherWrites().map(this::withJobs));
        if (trial != null && !stored.isEmpty()) {
            step(trial.variation().line(), () -> trial.watch(stored));
        }
        Reference resource = origin.resource();
        if (resource != null) {
            run.scope.data().noteCompanions(resource, stored);
        }
        if (exchange != null && isStated) {
            step(line, () -> run.hypermedia.check(exchange, stored.isEmpty() ? resource : stored.get(0)));
        }
    }

    /** Another case's {@code that} may well not fit this request, but one that fails on its own example is wrong. */
    private void reportBrokenConditions() {
        for (BrokenCondition broken :
                exchange.response().serverSide().map(BrokenCondition::allOf).orElse(List.of())) {
            if (broken.isOnItsExample()) {
                step(broken.line(), () -> Optional.of(new Failure(broken.line()).with("problem", broken.reason())));
            }
            System.err.println(run.background.source().file() + ":" + broken.line()
                    + ": the mock takes this for false: " + broken.reason());
        }
    }

    private Response step(int step, Supplier<Optional<Failure>> action) {
        Optional<Failure> failure;
        try {
            failure = isOver ? Optional.empty() : action.get();
        } catch (StoreException e) {
            failure = Optional.of(new Failure(e.line() == 0 ? step : e.line()).problem(e));
        } catch (IllegalArgumentException e) {
            failure = Optional.of(new Failure(step).problem(e));
        }
        if (failure.isEmpty()) {
            return this;
        }
        Failure found = failure.get()
                .with("row", row == 0 ? "" : run.background.source().file() + ":" + row)
                .with("after", after);
        if (exchange != null) {
            Optional<ServerSide> serverSide = exchange.response().serverSide();
            Throwable thrown = serverSide.map(ServerSide::exception).orElse(null);
            found.with("request", exchange.describeRequest() + origin.note())
                    .with("response", exchange.describeResponse())
                    .with(
                            "errors",
                            serverSide.map(ServerSide::describeFormErrors).orElse(""))
                    .with("exception", thrown == null ? "" : Json.brief(thrown.toString()))
                    .with("hint", run.cast.hintOn(thrown, origin.actor()))
                    .causedBy(exchange.status() >= 500 ? thrown : null);
            if (origin.trial() != null) {
                origin.trial().explain(found, step).showing(origin.trial().symptomOf(exchange, thrown));
            }
        }
        throw found.toError(run.background.source(), row);
    }
}
