package dev.restory.support;

import dev.restory.support.check.Mishandling;
import dev.restory.support.check.Subjects;
import dev.restory.support.feature.Background;
import dev.restory.support.feature.Refusal;
import dev.restory.support.http.Exchange;
import dev.restory.support.json.Json;
import dev.restory.support.json.Moments;
import dev.restory.support.store.Reference;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.opentest4j.TestAbortedException;

/** Judges the answer to a changed request, as far as the case's own steps do not. */
final class Trial {

    private final Run run;
    private final Variation variation;

    /** What the unchanged case stored in a column, which may be null. */
    record Baseline(Variation.Column column, Object value) {}

    Trial(Run run, Variation variation) {
        this.run = run;
        this.variation = variation;
        Baseline before = run.baseline();
        if (before != null
                && variation.extra() != Json.ABSENT
                && !variation.avoid(value -> isAlike(run.scope.evaluate(value), before.value()))) {
            throw new TestAbortedException("every row has in " + before.column().name()
                    + " what the unchanged request stores there; add a row with another value to the Background");
        }
    }

    Variation variation() {
        return variation;
    }

    /** Whether the feature does not state the answer, so that its checks on every response may not fit this one. */
    boolean isOpenEnded() {
        return variation.outcome() != Variation.Outcome.AS_THE_CASE_SAYS;
    }

    /** Whether the rest of the case does not apply. */
    boolean endsWith(Exchange exchange) {
        return variation.outcome() == Variation.Outcome.CASE_OR_REFUSAL && isRefusal(exchange);
    }

    Optional<Failure> judge(Exchange exchange) {
        String wanted = switch (variation.outcome()) {
            case ANY_REFUSAL -> isRefusal(exchange) ? null : "a refusal, with a status from 400 to 499";
            case NO_CRASH, CASE_OR_REFUSAL -> exchange.status() < 500 ? null : "a status below 500";
            case AS_THE_CASE_SAYS -> null;
        };
        return Optional.ofNullable(wanted)
                .map(text -> new Failure(variation.line()).comparing(text, "number " + exchange.status()));
    }

    boolean isRefusal(Exchange exchange) {
        Background rules = run.background;
        Predicate<Refusal> isStated = refusal -> rules.status(refusal) == exchange.status()
                && rules.body(refusal) != Json.ABSENT
                && Subjects.response()
                        .is(rules.body(refusal))
                        .test(exchange, run.scope)
                        .isEmpty();
        return exchange.status() < 500
                && (!rules.isSuccess(exchange, run.scope)
                        || Stream.of(Refusal.values()).anyMatch(isStated));
    }

    /** Notes what the case has stored in the watched column, or compares that with what was noted. */
    Optional<Failure> watch(List<Reference> documents) {
        Baseline before = run.baseline();
        Variation.Column column =
                before == null || variation.extra() == Json.ABSENT ? variation.watched() : before.column();
        if (column == null) {
            return Optional.empty();
        }
        Reference document = documents.stream()
                .filter(known -> known.model().plural().equals(column.plural()))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("this call stores none of $" + column.plural()));
        Object stored = run.stored.columnOf(document, column.name());
        if (variation.watched() != null) {
            run.baseline(new Baseline(column, stored));
            return Optional.empty();
        }
        if (!isAlike(stored, run.scope.evaluate(variation.extra())) || isAlike(stored, before.value())) {
            return Optional.empty();
        }
        return Optional.of(new Failure(variation.line())
                .with("stored", document.model().name() + " " + Json.text(document.id()) + ", " + column.name())
                .comparing(
                        Json.describe(before.value()) + ", as the unchanged request stores it",
                        Json.describe(stored) + ", as the body has it"));
    }

    private static boolean isAlike(Object left, Object right) {
        Object a = Json.unwrapped(left);
        Object b = Json.unwrapped(right);
        return Json.equal(a, b) || a instanceof String x && b instanceof String y && Moments.compare(x, y) == 0;
    }

    /** Null for a status that the feature gives a success or an invalid request, which points to no common cause. */
    Mishandling.Symptom symptomOf(Exchange exchange, Throwable thrown) {
        int status = exchange.status();
        return status < 400 || status == run.background.status(Refusal.INVALID)
                ? null
                : new Mishandling.Symptom(
                        status, thrown == null ? "" : thrown.getClass().getSimpleName());
    }

    /** Adds the rule that a failure is about. */
    Failure explain(Failure failure, int step) {
        boolean isTaken = variation.extra() != Json.ABSENT;
        return failure.with(
                        "rule",
                        step == variation.line() ? "" : run.background.source().quote(variation.line(), 0))
                .with(
                        "hint",
                        isTaken ? "if a client may send this field, list it under \"the request's fields are\"" : "");
    }
}
