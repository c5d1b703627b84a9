package dev.restory.support.draft;

import dev.restory.support.json.Json;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tries a controller's handlers: until each succeeds, in each state, as each actor, and on a missing row. */
final class Survey {

    private static final int MOST_STATES = 24;

    private final Prober prober;
    private final World world;
    private final List<Findings> findings;
    private final List<Lifecycle> lifecycles = new ArrayList<>();

    private Survey(Prober prober, List<Handler> handlers) {
        this.prober = prober;
        this.world = prober.world();
        findings = handlers.stream().map(Findings::new).toList();
        Snapshot start = prober.after(List.of());
        findings.forEach(own ->
                search(own, List.of(), start, null).filter(Seen::isSuccess).ifPresent(own.successes::add));
        for (Entity entity : world.entities()) {
            Lifecycle.columnOf(entity, findings)
                    .ifPresent(column -> explore(new Lifecycle(entity, column, new LinkedHashMap<>()), start));
        }
    }

    /** Leaves the world with the rows that the findings need. */
    static List<Findings> of(Prober prober, List<Handler> handlers) {
        World world = prober.world();
        world.extend(Map.of());
        Survey survey = new Survey(prober, handlers);
        Map<Entity, List<Map<String, Object>>> unreached = survey.lifecycles.stream()
                .filter(it -> !it.unreached().isEmpty() && it.unreached().size() <= 7 && !world.isGiven(it.entity()))
                .collect(Collectors.toMap(Lifecycle::entity, Lifecycle::unreached));
        if (!unreached.isEmpty()) {
            world.extend(unreached);
            Survey wider = new Survey(prober, handlers);
            if (wider.findings.stream().anyMatch(it -> !it.allowedStates().isEmpty())) {
                survey = wider;
            } else {
                world.extend(Map.of());
            }
        }
        survey.findings.stream().filter(it -> !it.successes.isEmpty()).forEach(survey::deepen);
        return survey.findings;
    }

    private Attempts attempts(Findings own, Snapshot data) {
        return new Attempts(world, own.handler, world.entities().size() + findings.indexOf(own), data);
    }

    /** The first success, else the first refusal that is not about the caller. Empty if no URI can be made. */
    private Optional<Seen> search(Findings own, List<Attempt> chain, Snapshot data, Doc resource) {
        Attempts attempts = attempts(own, data);
        Set<Attempt> tried = new HashSet<>();
        List<Seen> failures = new ArrayList<>();
        for (Attempts.Place place : attempts.places(resource)) {
            for (String actor : prober.actors()) {
                for (Attempts.Style style : Attempts.Style.values()) {
                    Attempt attempt = attempts.make(place, style, actor);
                    if (!tried.add(attempt)) {
                        continue;
                    }
                    Seen seen = prober.see(chain, attempt);
                    if (seen.isSuccess() && !seen.isDenied()) {
                        own.failures.addAll(resource == null ? failures : List.of());
                        return Optional.of(seen);
                    }
                    failures.add(seen);
                    if (seen.isDenied()
                            && (seen.view() != null
                                    || own.handler.body() == null
                                    || actor.equals(prober.stranger())
                                            && style != Attempts.Style.NEW
                                            && !takesASecret(attempt))) {
                        break;
                    }
                }
            }
        }
        own.failures.addAll(resource == null ? failures : List.of());
        return failures.stream().min(Comparator.comparing(Seen::isDenied)).filter(seen -> !seen.isSuccess());
    }

    /** A login refuses as a guard does. */
    private static boolean takesASecret(Attempt attempt) {
        return Json.write(attempt.body()).contains(Samples.PASSWORD);
    }

    private void explore(Lifecycle lifecycle, Snapshot start) {
        String column = lifecycle.column().name();
        for (Doc doc : start.docsOf(lifecycle.entity())) {
            Stream.ofNullable(start.value(doc, column))
                    .forEach(state -> lifecycle.states().putIfAbsent(state, new Lifecycle.Situation(doc, List.of())));
        }
        List<Findings> concerned = findings.stream()
                .filter(own ->
                        own.lifecycle == null && !own.handler.variables().isEmpty() && isOn(own, lifecycle.entity()))
                .toList();
        for (int i = 0; !concerned.isEmpty() && i < Math.min(lifecycle.states().size(), MOST_STATES); i++) {
            Object state = List.copyOf(lifecycle.states().keySet()).get(i);
            Lifecycle.Situation here = lifecycle.states().get(state);
            Snapshot data = prober.after(here.chain());
            for (Findings own : concerned) {
                search(own, here.chain(), data, here.doc()).ifPresent(seen -> {
                    own.byState.put(state, seen);
                    own.lifecycle = lifecycle;
                    Object next = seen.after().value(here.doc(), column);
                    if (seen.isSuccess() && next != null) {
                        lifecycle.states().putIfAbsent(next, new Lifecycle.Situation(here.doc(), seen.chain()));
                    }
                });
            }
        }
        for (Findings own : concerned) {
            List<Seen> allowed =
                    own.byState.values().stream().filter(Seen::isSuccess).toList();
            if (!own.allowedStates().isEmpty()) {
                own.successes.clear();
            }
            own.successes.addAll(allowed);
        }
        if (concerned.stream().anyMatch(own -> own.lifecycle == lifecycle)) {
            lifecycles.add(lifecycle);
        }
    }

    /** One that has not succeeded yet may still turn out to be. */
    private static boolean isOn(Findings own, Entity entity) {
        return own.successes.isEmpty()
                || own.example().attempt().resource() != null
                        && own.example().attempt().resource().entity().equals(entity);
    }

    private void deepen(Findings own) {
        Seen example = own.example();
        Attempt attempt = example.attempt();
        Function<Attempt, Seen> see = other -> prober.see(example.earlier(), other);
        own.again = see.apply(attempt);
        Attempts attempts = attempts(own, example.before());
        Attempts.Place place = new Attempts.Place(attempt.docs(), attempt.variables());
        Stream.concat(
                        Stream.of(place),
                        attempts.places(null).stream()
                                .filter(it -> sameModels(it, place))
                                .limit(3))
                .map(other -> attempts.make(other, Attempts.Style.OTHER, attempt.actor()))
                .distinct()
                .filter(other -> !other.equals(attempt))
                .map(see)
                .filter(seen -> seen.isSuccess() && seen.status() == example.status())
                .forEach(own.successes::add);
        attempts.options(place).stream()
                .map(attempt::withParameters)
                .map(see)
                .filter(seen -> seen.isSuccess()
                        && !Json.equal(seen.body(), example.body())
                        && Json.equal(own.again.body(), example.body()))
                .forEach(own.options::add);
        prober.actors()
                .forEach(actor ->
                        own.byActor.put(actor, actor.equals(attempt.actor()) ? example : see.apply(attempt.as(actor))));
        own.byActor.values().stream()
                .filter(seen -> seen != example && seen.isSuccess() && seen.caller() != null)
                .forEach(own.successes::add);
        own.onMissing = attempt.docs().isEmpty() ? null : see.apply(attempt.onMissing());
        if (attempt.body() instanceof Map
                && own.handler.body().fields().stream()
                        .anyMatch(field -> field.rules().isRequired())) {
            own.withEmptyBody = see.apply(attempt.withBody(Map.of()));
        }
    }

    private static boolean sameModels(Attempts.Place one, Attempts.Place other) {
        return one.docs().values().stream()
                .map(Doc::entity)
                .toList()
                .equals(other.docs().values().stream().map(Doc::entity).toList());
    }
}
