package dev.restory.support.draft;

import dev.restory.support.http.Uri;
import dev.restory.support.json.Json;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/** Words the findings on a controller's handlers as scenarios. */
final class Cases {

    private static final int MOST_TRIES_SHOWN = 4;

    private final World world;
    private final Rules rules;
    private final Forms forms;
    private final Set<Entity> mentioned;
    private final Map<Seen, Answer> answers = new IdentityHashMap<>();
    private final Map<Findings, Effects> effects = new HashMap<>();

    /** {@code mentioned} gets the models that the scenarios name. */
    Cases(World world, List<Findings> successful, Rules rules, Forms forms, Set<Entity> mentioned) {
        this.world = world;
        this.rules = rules;
        this.forms = forms;
        this.mentioned = mentioned;
        for (Findings own : successful) {
            effects.put(own, new Effects(world, own, mentioned));
            Map<Doc, String> names = effects.get(own).names();
            answers.put(own.example(), new Answer(world, forms, own.example(), own.again.body(), names));
            own.options.forEach(seen -> answers.put(seen, new Answer(world, forms, seen, seen.body(), names)));
            // The other answers only teach the forms.
            Stream.concat(own.successes.stream().skip(1), Stream.of(own.again))
                    .forEach(seen -> new Answer(world, forms, seen, seen.body(), Map.of()));
        }
    }

    List<Forms.Form> usedForms(List<Findings> successful) {
        return successful.stream()
                .flatMap(own -> Stream.concat(Stream.of(own.example()), own.options.stream()))
                .flatMap(seen -> answers.get(seen).forms().stream())
                .toList();
    }

    List<Scene> of(Findings own) {
        List<Scene> scenes = new ArrayList<>();
        String title = Words.sentence(own.handler.name());
        if (own.successes.isEmpty()) {
            return List.of(hopeless(title, own));
        }
        scenes.add(success(title, own));
        for (Seen option : own.options) {
            Set<String> added =
                    new LinkedHashSet<>(option.attempt().parameters().keySet());
            added.removeAll(own.example().attempt().parameters().keySet());
            Scene scene = start(title + " with " + String.join(" and ", added), option, true);
            scene.isExtra = true;
            scene.claims.add(call(option.attempt(), ""));
            scene.claims.addAll(checks(option, effects.get(own).names()));
            scenes.add(scene);
        }
        refusal(title + " with an unknown id", own.onMissing, rules.missing).ifPresent(scenes::add);
        refusal(title + " without the required fields", own.withEmptyBody, rules.invalid)
                .ifPresent(scenes::add);

        return scenes;
    }

    private Scene success(String title, Findings own) {
        Seen example = own.example();
        Scene scene = start(
                title,
                example,
                own.allowedStates().isEmpty() && example.earlier().isEmpty());
        scene.isAppOnly = example.view() != null;
        List<Claim> checks = checks(example, effects.get(own).names());
        List<Claim> stored =
                effects.get(own).claims(checks.stream().map(Claim::text).collect(Collectors.joining("\n")));
        stored.stream().filter(claim -> "Given".equals(claim.keyword())).forEach(scene.claims::add);
        Stream.of(rules.allowanceOf(own), rules.statesOf(own), rules.fieldsOf(own))
                .flatMap(Optional::stream)
                .forEach(scene.claims::add);
        scene.claims.add(call(example.attempt(), rules.linkOf(own)));
        stored.stream().filter(claim -> "Then".equals(claim.keyword())).forEach(scene.claims::add);
        scene.claims.addAll(checks);
        return scene;
    }

    /** With the steps that come before the call. Without {@code statesIds}, the tests choose the rows. */
    private Scene start(String title, Seen seen, boolean statesIds) {
        Scene scene = new Scene(title);
        Attempt attempt = seen.attempt();
        List<String> names = List.copyOf(seen.named().keySet());
        int place = 0;
        for (Map.Entry<String, Doc> named : attempt.docs().entrySet()) {
            Entity entity = named.getValue().entity();
            mentioned.add(entity);
            String lookUp = entity.finder(Attempts.keyOf(entity, named.getKey())) + "(" + named.getKey() + ")";
            scene.claims.add(new Claim("Given", "<" + names.get(place++) + "> should be '#{" + lookUp + "}'"));
        }
        boolean areFirstRows = attempt.docs().values().stream()
                .allMatch(doc -> seen.before().docsOf(doc.entity()).indexOf(doc) == 0);
        attempt.variables().forEach((name, value) -> {
            if (!attempt.docs().containsKey(name) || statesIds && !areFirstRows) {
                scene.examples.put(name, Literals.bare(value));
            }
        });
        attempt.headers()
                .forEach((name, value) -> scene.claims.add(
                        new Claim("Given", "the request has header '" + name + "' " + Literals.of(value))));
        if (!attempt.handler().contentType().isEmpty()) {
            scene.claims.add(new Claim(
                    "Given",
                    "the request has content type '" + attempt.handler().contentType() + "'"));
        }
        attempt.parameters().entrySet().stream()
                .filter(it -> attempt.isFile(it.getKey()))
                .forEach(it -> scene.claims.add(new Claim(
                        "Given",
                        "the request has file '" + it.getKey() + "' named '" + Attempt.FILE_NAME + "' containing "
                                + Literals.of(it.getValue()))));
        return scene;
    }

    private static Claim call(Attempt attempt, String link) {
        Map<String, Object> form = new LinkedHashMap<>(attempt.sendsAForm() ? attempt.parameters() : Map.of());
        form.keySet().removeIf(attempt::isFile);
        String body = !form.isEmpty()
                ? " with form " + Literals.of(form)
                : attempt.body() == Json.ABSENT ? "" : " with " + Literals.of(attempt.body());
        Handler handler = attempt.handler();
        return new Claim(
                "When",
                attempt.actor() + " calls '" + handler.operation() + "' using " + handler.method() + " on '"
                        + handler.path() + attempt.query() + "'" + body + link);
    }

    private List<Claim> checks(Seen seen, Map<Doc, String> names) {
        List<Claim> checks = new ArrayList<>(List.of(new Claim("Then", "status code must be " + seen.status())));
        if (seen.view() != null) {
            checks.add(new Claim("Then", "view must be " + Literals.bare(seen.view())).optional());
        }
        if (seen.location() != null) {
            String path = Stream.of(Uri.parse(seen.location()).rawPath().split("/", -1))
                    .map(segment -> placeholder(segment, seen, names))
                    .collect(Collectors.joining("/"));
            checks.add(new Claim("Then", "location must have '" + path.replace("'", "%27") + "'", "location must exist")
                    .optional());
        }
        answers.get(seen).claim().ifPresent(checks::add);
        return checks;
    }

    /** A segment of a URI, as the id or the field that it is of a named row. The newest row comes first. */
    private static String placeholder(String segment, Seen seen, Map<Doc, String> names) {
        List<Doc> docs = new ArrayList<>(names.keySet());
        Collections.reverse(docs);
        return docs.stream()
                .flatMap(doc -> seen.after().rows().getOrDefault(doc, Map.of()).entrySet().stream()
                        .filter(field -> (field.getValue() instanceof String
                                        || field.getKey()
                                                .equals(doc.entity().id().name()))
                                && Json.text(field.getValue()).equals(segment))
                        .map(field -> "<" + names.get(doc) + "." + field.getKey() + ">"))
                .findFirst()
                .orElse(segment);
    }

    /** It is shown only while no rule of the Background says as much for the application. */
    private Optional<Scene> refusal(String title, Seen seen, Claim rule) {
        if (seen == null
                || seen.isSuccess()
                || seen.isCrash()
                || seen.status() == 0
                || !seen.earlier().isEmpty()) {
            return Optional.empty();
        }
        Scene scene = start(title, seen, true);
        scene.isExtra = true;
        scene.condition = () -> rule == null || !rule.comments().isEmpty();
        scene.claims.addAll(
                List.of(call(seen.attempt(), ""), new Claim("Then", "status code must be " + seen.status())));
        return Optional.of(scene);
    }

    /** One for each kind of crash, which names the other operations that have it too. */
    List<Scene> likelyBugs(List<Findings> successful) {
        Map<String, List<Seen>> byCause = successful.stream()
                .flatMap(Findings::crashes)
                .collect(Collectors.groupingBy(Seen::cause, LinkedHashMap::new, Collectors.toList()));
        Map<String, Integer> counts = new HashMap<>();
        List<Scene> scenes = new ArrayList<>();
        for (List<Seen> alike : byCause.values()) {
            String name = alike.get(0).attempt().handler().name();
            int number = counts.merge(name, 1, Integer::sum);
            Scene scene = likelyBug(
                    Words.sentence(name) + " does not crash" + (number == 1 ? "" : ", " + number), alike.get(0));
            List<String> others = alike.stream()
                    .map(seen -> seen.attempt().handler().name())
                    .distinct()
                    .skip(1)
                    .toList();
            scene.comments.addAll(
                    others.isEmpty() ? List.of() : List.of("The same goes for " + String.join(", ", others) + "."));
            scenes.add(scene);
        }
        return scenes;
    }

    private Scene likelyBug(String title, Seen seen) {
        Scene scene = start(title, seen, seen.earlier().isEmpty());
        String after = seen.earlier().stream().map(it -> it.handler().name()).collect(Collectors.joining(", "));
        scene.disable("Likely a bug: " + (after.isEmpty() ? "" : "after " + after + ", ") + "the application answers "
                + seen.description());
        scene.claims.addAll(List.of(call(seen.attempt(), ""), new Claim("Then", "status code must be less than 500")));
        return scene;
    }

    private Scene hopeless(String title, Findings own) {
        List<Seen> tries = Stream.concat(own.failures.stream(), own.byState.values().stream())
                .sorted(Comparator.comparing(Seen::isDenied))
                .toList();
        Map<String, Object> unknown = new LinkedHashMap<>();
        own.handler.variables().forEach(variable -> unknown.put(variable.name(), 1));
        Attempt bare = new Attempt(own.handler, "client", Map.of(), unknown, Map.of(), Map.of(), Json.ABSENT);
        Scene scene = tries.isEmpty() ? new Scene(title) : start(title, tries.get(0), true);
        scene.disable(
                tries.isEmpty()
                        ? "This was not called: the Background has no row for its URI."
                        : tries.stream().anyMatch(Seen::isCrash)
                                ? "Likely a bug: no request succeeded, and some crashed. Of " + tries.size()
                                        + " that were tried:"
                                : "No request succeeded. Of " + tries.size() + " that were tried:");
        if (tries.isEmpty()) {
            unknown.forEach((name, value) -> scene.examples.put(name, "1"));
        }
        Set<String> outcomes = new HashSet<>();
        tries.stream()
                .filter(seen -> outcomes.add(seen.cause()))
                .limit(MOST_TRIES_SHOWN)
                .forEach(seen -> {
                    Attempt attempt = seen.attempt();
                    scene.comments.add(Words.oneLine(
                            "- as " + attempt.actor() + ", " + attempt.handler().method() + " " + attempt.target()
                                    + (attempt.body() == Json.ABSENT ? "" : " " + Json.write(attempt.body()))));
                    scene.comments.add("  answers " + seen.description());
                });
        if (!tries.isEmpty() && outcomes.size() == 1 && tries.get(0).isDenied()) {
            scene.comments.add("Write a feature whose Background signs in an actor who may call it, and draft again.");
        }
        scene.claims.add(call(tries.isEmpty() ? bare : tries.get(0).attempt(), ""));
        return scene;
    }

    /** Each leads a new row through transitions that no earlier story has taken. */
    List<Scene> stories(List<Findings> successful) {
        List<Scene> stories = new ArrayList<>();
        List<List<Attempt>> chains = successful.stream()
                .filter(own -> !own.allowedStates().isEmpty())
                .flatMap(own -> own.byState.values().stream())
                .filter(Seen::isSuccess)
                .map(Seen::chain)
                .sorted(Comparator.comparing(chain -> -chain.size()))
                .toList();
        List<List<Attempt>> told = new ArrayList<>();
        for (List<Attempt> chain : chains) {
            Doc doc = chain.get(0).resource();
            Optional<Findings> creation = successful.stream()
                    .filter(own -> own.lifecycle == null
                            && own.example().created().stream()
                                    .anyMatch(it -> it.entity().equals(doc.entity())))
                    .findFirst();
            if (creation.isPresent()
                    && told.stream().noneMatch(longer -> Collections.indexOfSubList(longer, chain) == 0)
                    && world.madeUp().docsOf(doc.entity()).indexOf(doc) <= 0) {
                told.add(chain);
                List<Attempt> calls = Stream.concat(
                                Stream.of(creation.get().example().attempt()), chain.stream())
                        .toList();
                Scene story = new Scene(StringUtils.capitalize(calls.stream()
                        .map(it -> Words.spaced(it.handler().name()))
                        .collect(Collectors.joining(", then "))));
                story.isExtra = true;
                calls.forEach(it -> story.claims.add(
                        new Claim("When", it.actor() + " calls '" + it.handler().operation() + "'")));
                stories.add(story);
            }
        }
        return stories;
    }
}
