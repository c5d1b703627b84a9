package dev.restory.support.mock.rules;

import dev.restory.support.data.Document;
import dev.restory.support.feature.Background;
import dev.restory.support.feature.StateRule;
import dev.restory.support.json.Json;
import dev.restory.support.store.Reference;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Chooses the case that answers a request, or throws the {@link Problem} that does. */
record Selection(Background background, List<Candidate> candidates) {

    Candidate choose() {
        Candidate first = candidates.get(0);
        Optional<Reference> missing = first.missing();
        if (missing.isPresent()) {
            Reference unknown = missing.get();
            return among(candidate -> candidate.mockCase().isOnMissing())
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
            return among(applies.and(candidate -> !candidate.mockCase().states().isEmpty()))
                    .orElseThrow(() -> refusal(rule, refused.get()));
        }
        return among(applies)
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

    private Optional<Candidate> among(Predicate<Candidate> isEligible) {
        return candidates.stream()
                .filter(isEligible)
                .flatMap(candidate -> candidate.mockCase().turns().stream().map(turn -> Map.entry(turn, candidate)))
                .sorted(Comparator.comparing(offer -> offer.getKey().rank()))
                .filter(offer -> fires(offer.getKey(), offer.getValue()))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    private boolean fires(Turn turn, Candidate candidate) {
        return (turn.rule() == 0 || turn.rule() == background.index())
                && (!turn.needsExample() || candidate.isExample(background.defaults(null)))
                && (!turn.needsCondition() || candidate.conditionsHold());
    }
}
