package dev.restory.support.mock.rules;

import dev.restory.support.data.Document;
import dev.restory.support.feature.Background;
import dev.restory.support.feature.StateRule;
import dev.restory.support.json.Json;
import dev.restory.support.store.Reference;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Chooses the case that answers a request, or throws the {@link Problem} that does. The dry run mirrors it. */
record Selection(Background background, List<Candidate> candidates) {

    Candidate choose() {
        Candidate first = candidates.get(0);
        Optional<Reference> missing = first.missing();
        if (missing.isPresent()) {
            Reference unknown = missing.get();
            return among(candidate -> candidate.mockCase().isOnMissing(), true)
                    .orElseThrow(() -> new Problem(
                                    background.missingStatus(),
                                    "There is no " + unknown.model().name() + " with the id "
                                            + Json.brief(Json.text(unknown.id())) + ".")
                            .with("ids", first.someIds(unknown.model())));
        }
        Predicate<Candidate> applies = candidate -> !candidate.mockCase().isOnMissing() && candidate.isInState();
        String operation = first.mockCase().operation();
        StateRule rule = background.stateRule(operation);
        Optional<Document> refused = candidates.stream()
                .filter(candidate ->
                        rule != null && !candidate.mockCase().states().isEmpty())
                .findFirst()
                .map(Candidate::resource)
                .filter(resource -> !rule.allows(resource));
        if (refused.isPresent()) {
            return among(applies.and(candidate -> !candidate.mockCase().states().isEmpty()), true)
                    .orElseThrow(() -> refusal(rule, refused.get()));
        }
        return among(applies, false)
                .orElseThrow(() -> new Problem(404, "No case of " + operation + " answers this request.")
                        .with(
                                "cases",
                                candidates.stream()
                                        .limit(Candidate.MOST_LISTED)
                                        .map(candidate -> candidate.mockCase().title())
                                        .toList()));
    }

    private Problem refusal(StateRule rule, Document resource) {
        String detail = rule.operation() + " is allowed when " + rule + ", but in "
                + resource.model().name() + " " + Json.text(resource.id()) + " " + rule.describeStateOf(resource)
                + ".";
        List<String> allowed = background.stateRulesOf(resource.model()).stream()
                .filter(other -> other.allows(resource))
                .map(StateRule::operation)
                .toList();
        return new Problem(background.wrongStateStatus(), detail).with("allowed", allowed);
    }

    /** An example that stands out comes first, then a {@code that}, then a bare example, then the first default. */
    private Optional<Candidate> among(Predicate<Candidate> isEligible, boolean anyMayDefault) {
        List<Candidate> eligible = candidates.stream().filter(isEligible).toList();
        Comparator<Candidate> byRule = Comparator.comparing(
                        (Candidate candidate) -> candidate.mockCase().rule() == background.index())
                .thenComparing(candidate -> candidate.mockCase().rule() == 0);
        Comparator<Candidate> byFit = Comparator.comparing(Candidate::isDistinctive)
                .thenComparing(candidate -> isUnconditional(candidate) ? 1 : candidate.conditionsHold() ? 2 : 0)
                .thenComparing(byRule)
                .thenComparing(Candidate::detail)
                .thenComparing(candidate -> candidate.mockCase().isSuccessful());
        Optional<Candidate> example =
                best(eligible, candidate -> candidate.isExample(background.defaults(null)), byFit);
        return example.filter(Candidate::isDistinctive)
                .or(() ->
                        best(eligible, candidate -> !isUnconditional(candidate) && candidate.conditionsHold(), byRule))
                .or(() -> example.filter(Selection::isUnconditional))
                .or(() -> best(
                        eligible,
                        candidate -> isUnconditional(candidate)
                                && (anyMayDefault || candidate.mockCase().isSuccessful()),
                        byRule));
    }

    private static boolean isUnconditional(Candidate candidate) {
        return candidate.mockCase().conditions().isEmpty();
    }

    /** Of equals, the first in the feature. */
    private static Optional<Candidate> best(
            List<Candidate> all, Predicate<Candidate> filter, Comparator<Candidate> order) {
        return all.stream()
                .filter(filter)
                .reduce((earlier, later) -> order.compare(later, earlier) > 0 ? later : earlier);
    }
}
