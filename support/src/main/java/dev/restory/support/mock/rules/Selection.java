package dev.restory.support.mock.rules;

import dev.restory.support.data.Data;
import dev.restory.support.data.Document;
import dev.restory.support.feature.Actors;
import dev.restory.support.feature.Background;
import dev.restory.support.feature.Refusal;
import dev.restory.support.feature.StateRule;
import dev.restory.support.http.Request;
import dev.restory.support.json.Json;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Chooses the case that answers a request, or throws the {@link Problem} that does. */
final class Selection {

    private final Background background;
    private final List<Candidate> candidates;
    private final Caller caller;
    private final Set<String> parameters;
    private final Set<String> marks;
    private final Supplier<Data> start;
    private final String operation;

    private record Offer(Turn turn, Candidate candidate) {

        MockCase.Admission admission() {
            return candidate.mockCase.admission;
        }
    }

    /** {@code start} gives the Background's rows. */
    Selection(
            Background background, List<Candidate> candidates, Incoming request, Caller caller, Supplier<Data> start) {
        this.background = background;
        this.candidates = candidates;
        this.caller = caller;
        this.parameters = request.parameters(Request.Kind.QUERY).keySet();
        this.marks = request.marksAmong(candidates.get(0).route.marks());
        this.start = start;
        this.operation = candidates.get(0).mockCase.operation;
    }

    Candidate choose() {
        Candidate first = candidates.get(0);
        Predicate<Offer> isOwnRefusal = offer -> offer.turn().trigger() == Turn.Trigger.OWN_EXAMPLE && fits(offer);
        if (!caller.isSignedIn() && background.hasRuleOn(Refusal.ANONYMOUS) && first.mockCase.admission.needsSignIn) {
            return among(isOwnRefusal, false)
                    .orElseThrow(() -> new Problem(
                                    Refusal.ANONYMOUS,
                                    operation
                                            + " is for callers who are signed in. Send their credentials, or an actor's name in the header "
                                            + Actors.HEADER + ".")
                            .with("actors", background.actors().signedIn()));
        }
        Optional<Problem> missing = candidates.stream()
                .filter(Candidate::namesADocumentElsewhere)
                .findFirst()
                .orElse(first)
                .missing();
        if (missing.isPresent()) {
            return among(offer -> offer.candidate().mockCase.isOnMissing, false).orElseThrow(missing::get);
        }
        List<Candidate> restricted = candidates.stream()
                .filter(it -> it.mockCase.admission.isRestricted())
                .toList();
        if (!restricted.isEmpty() && restricted.stream().noneMatch(candidate -> candidate.allows(caller))) {
            String who = Objects.toString(caller.actor(), "This caller");
            return among(isOwnRefusal, false)
                    .orElseThrow(() -> new Problem(Refusal.FORBIDDEN, who + " may not call " + operation + " here."));
        }
        Predicate<Offer> applies = offer -> fits(offer)
                && !offer.candidate().mockCase.isOnMissing
                && offer.candidate().isInState();
        StateRule rule = background.stateRule(operation);
        Optional<Document> refused = candidates.stream()
                .filter(candidate -> rule != null && !candidate.mockCase.states.isEmpty())
                .findFirst()
                .map(Candidate::resource)
                .filter(resource -> !rule.allows(resource));
        if (refused.isPresent()) {
            return among(applies.and(offer -> !offer.candidate().mockCase.states.isEmpty()), false)
                    .orElseThrow(() -> refusal(rule, refused.get()));
        }
        candidates.stream()
                .filter(candidate -> candidate.mockCase.admission.fields != null)
                .findFirst()
                .ifPresent(this::validate);
        return among(applies, true)
                .orElseThrow(() -> new Problem(404, "No case of " + operation + " answers this request.")
                        .with(
                                "cases",
                                candidates.stream()
                                        .limit(Candidate.MOST_LISTED)
                                        .map(it -> it.mockCase.title)
                                        .toList()));
    }

    /** A request that a case shows gets that case's answer, valid or not. */
    private void validate(Candidate standard) {
        Request defaults = background.defaults(null);
        if (candidates.stream().anyMatch(candidate -> candidate.isExample(defaults))) {
            return;
        } else if (candidates.stream()
                .allMatch(candidate -> candidate.takesJson() || candidate.mockCase.status >= 400)) {
            standard.requireItsKindOfBody(defaults);
        }
        standard.invalidity(background.hasRuleOn(Refusal.INVALID)).ifPresent(fault -> {
            throw new Problem(Refusal.INVALID, fault);
        });
    }

    private Problem refusal(StateRule rule, Document resource) {
        String detail = rule.operation() + " is allowed when " + rule + ", but in "
                + resource.model().name() + " " + Json.text(resource.id()) + " " + rule.describeStateOf(resource) + ".";
        List<String> allowed = background.stateRulesOf(resource.model()).stream()
                .filter(other -> other.allows(resource))
                .map(StateRule::operation)
                .toList();
        return new Problem(Refusal.WRONG_STATE, detail).with("allowed", allowed);
    }

    private boolean fits(Offer offer) {
        return Collections.disjoint(parameters, offer.admission().declined)
                && (!offer.turn().needsMarks() || marks.equals(offer.admission().marks));
    }

    private Optional<Candidate> among(Predicate<Offer> isEligible, boolean mustAllow) {
        List<Offer> offers = candidates.stream()
                .flatMap(candidate -> candidate.mockCase.turns.stream().map(turn -> new Offer(turn, candidate)))
                .filter(offer -> (offer.turn().rule() == 0 || offer.turn().rule() == background.index())
                        && isEligible.test(offer))
                .sorted(Comparator.comparing((Offer offer) -> offer.turn().rank())
                        .thenComparing(this::distance))
                .toList();
        return offers.stream()
                .filter(offer ->
                        fires(offer, offers) && (!mustAllow || offer.candidate().allows(caller)))
                .map(Offer::candidate)
                .findFirst();
    }

    /** Another media type counts for more than all else. */
    private int distance(Offer offer) {
        if (offer.turn().trigger() != Turn.Trigger.NEAREST) {
            return offer.turn().trigger().needsExample() && caller.isSignedIn() && !isOwn(offer) ? 1 : 0;
        }
        Set<String> own = offer.admission().marks;
        return Stream.concat(own.stream(), marks.stream())
                .filter(mark -> own.contains(mark) != marks.contains(mark))
                .mapToInt(mark -> mark.startsWith("type ") ? 1_000 : 1)
                .sum();
    }

    private boolean isOwn(Offer offer) {
        return offer.admission().actor == null
                ? !caller.isSignedIn()
                : offer.admission().actor.equals(caller.actor());
    }

    private boolean fires(Offer offer, List<Offer> all) {
        Candidate candidate = offer.candidate();
        return switch (offer.turn().trigger()) {
            case NEW_CONDITION ->
                all.stream()
                                .anyMatch(other -> other.candidate() != candidate
                                        && other.turn().trigger().needsExample()
                                        && isExample(other))
                        && candidate.wouldHold()
                        && !candidate.on(start.get()).wouldHold();
            case EXAMPLE_AND_CONDITION -> isExample(offer) && candidate.conditionsHold();
            case EXAMPLE -> isExample(offer);
            case OWN_EXAMPLE -> isOwn(offer) && isExample(offer);
            case CONDITION -> candidate.conditionsHold();
            case NEAREST, OTHERWISE -> true;
        };
    }

    private boolean isExample(Offer offer) {
        return offer.candidate().isExample(background.defaults(null));
    }
}
