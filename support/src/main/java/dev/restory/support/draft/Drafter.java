package dev.restory.support.draft;

import dev.restory.support.Rehearsal;
import dev.restory.support.json.Json;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.springframework.util.ClassUtils;
import org.springframework.web.context.WebApplicationContext;

/** Drafts one feature for each controller. It takes and gives the JDK's types alone, since the plugin calls it by name. */
public final class Drafter {

    private final Prober prober;
    private final World world;
    private final Map<String, Object> outline;
    private final Function<String, List<Map<String, Object>>> prover;

    private Drafter(Prober prober, Map<String, Object> outline, Function<String, List<Map<String, Object>>> prover) {
        this.prober = prober;
        this.world = prober.world();
        this.outline = outline;
        this.prover = prover;
    }

    /**
     * Gives the text of each feature by a name for its file.
     *
     * @param seed a generated test of the application, with the Background that the draft takes over
     * @param outlineJson what the library says of the features that exist, and the excepted routes
     * @param prover generates and runs a feature's tests, and gives their problems
     */
    public static Map<String, String> draft(
            Class<?> seed,
            String outlineJson,
            Function<String, List<Map<String, Object>>> prover,
            Consumer<String> log,
            Consumer<String> warnings)
            throws Exception {
        Map<String, Object> outline = Json.copyOfObject(Json.parse(outlineJson));
        Rehearsal rehearsal = new Rehearsal(seed);
        WebApplicationContext context =
                rehearsal.target().mockMvc().getDispatcherServlet().getWebApplicationContext();
        boolean isSnakeCase = Words.fits(
                context.getEnvironment().getProperty("spring.jackson.property-naming-strategy", ""), ".*snakecase.*");
        Map<Class<?>, List<Handler>> controllers = Handler.all(
                        context,
                        rehearsal.target().routes(),
                        texts(outline.get("excepted")),
                        new Shapes(Set.of(), isSnakeCase))
                .stream()
                .filter(handler -> !texts(outline.get("routes")).contains(handler.shape()))
                .collect(Collectors.groupingBy(Handler::controller, LinkedHashMap::new, Collectors.toList()));
        Map<String, String> features = new LinkedHashMap<>();
        if (controllers.isEmpty()) {
            return features;
        }
        String encoder = "org.springframework.security.crypto.password.PasswordEncoder";
        boolean encodes = ClassUtils.isPresent(encoder, null)
                && context.getBeanNamesForType(ClassUtils.resolveClassName(encoder, null)).length > 0;
        List<Entity> entities = Entities.of(context, isSnakeCase, Plurals.of(outline.get("plurals")));
        Drafter drafter = new Drafter(new Prober(rehearsal, new World(rehearsal, entities, encodes)), outline, prover);
        List<Throwable> failures = new ArrayList<>();
        controllers.forEach((controller, handlers) -> {
            String name =
                    Words.spaced(topicOf(controller)).toLowerCase(Locale.ROOT).replace(' ', '-');
            try {
                String text = drafter.feature(controller, handlers, log);
                features.put(features.containsKey(name) ? name + "-" + (features.size() + 1) : name, text);
            } catch (RuntimeException | AssertionError e) {
                e.printStackTrace();
                warnings.accept(controller.getSimpleName() + " gets no draft: " + e);
                failures.add(e);
            }
        });
        if (features.isEmpty()) {
            throw new IllegalStateException(failures.get(0));
        }
        return features;
    }

    private static List<String> texts(Object list) {
        return Json.copyOfArray(list).stream().map(Json::text).toList();
    }

    /** {@code OrderRestController} gives {@code Order}. */
    static String topicOf(Class<?> controller) {
        String topic = controller
                .getSimpleName()
                .replaceAll("(Rest|Api)?(Controller|Resource|Endpoint)(Impl)?|(Rest|Api)$", "");
        return topic.isEmpty() ? controller.getSimpleName() : topic;
    }

    private String feature(Class<?> controller, List<Handler> handlers, Consumer<String> log) {
        List<Findings> findings = Survey.of(prober, handlers);
        // The smallest Background may lack a row that the application reads without showing it.
        Sheet sheet = proved(controller, findings, false)
                .or(() -> proved(controller, findings, true))
                .orElseThrow();
        Set<String> passing = sheet.scenes.stream()
                .filter(scene -> !scene.isDisabled)
                .map(scene -> scene.title)
                .collect(Collectors.toSet());
        long bugs = findings.stream()
                .filter(own -> own.crashes().findAny().isPresent())
                .count();
        log.accept(controller.getSimpleName() + ": "
                + handlers.stream()
                        .filter(it -> passing.contains(Words.sentence(it.name())))
                        .count() + " of " + handlers.size() + " routes have a passing case"
                + (bugs == 0 ? "" : "; " + bugs + " answered with a 5xx, which is likely a bug"));
        return sheet.write();
    }

    /** Empty if a case has failed that all the tables might let pass. */
    private Optional<Sheet> proved(Class<?> controller, List<Findings> findings, boolean takesAllTables) {
        List<Findings> successful =
                findings.stream().filter(own -> !own.successes.isEmpty()).toList();
        Set<Entity> mentioned = new LinkedHashSet<>(takesAllTables ? world.entities() : List.of());
        List<Map<String, Object>> shared = Json.copyOfArray(outline.get("steps")).stream()
                .map(Json::copyOfObject)
                .toList();
        Forms forms = new Forms(
                world,
                shared.stream().map(step -> String.valueOf(step.get("shows"))).collect(Collectors.toSet()));
        Rules rules = new Rules(successful, prober);
        Cases cases = new Cases(world, successful, rules, forms, mentioned);
        Sheet sheet = new Sheet();
        sheet.head.addAll(List.of(
                "# Drafted from " + controller.getSimpleName()
                        + ". It records what the application does, right or wrong.",
                "# Read it before you rely on it, and correct whatever is not meant to be so."));
        world.notes().forEach(note -> sheet.head.add("# " + note));
        sheet.head.add("Feature: " + Words.sentence(topicOf(controller)));
        sheet.logins.addAll(texts(outline.get("logins")));
        findings.forEach(own -> sheet.scenes.addAll(cases.of(own)));
        sheet.scenes.addAll(cases.stories(successful));
        sheet.scenes.addAll(cases.likelyBugs(successful));
        List<Claim> shown = forms.claims(cases.usedForms(successful), mentioned);
        sheet.background.addAll(new Backgrounds(world, shared).claims(mentioned));
        sheet.background.addAll(shown);
        sheet.background.addAll(rules.claims());
        long disabled = disabledIn(sheet);
        Proof proof = new Proof(sheet, prover);
        Optional<Proof.Problem> problem = proof.mendScenes();
        if (!takesAllTables
                && (problem.isPresent() || disabledIn(sheet) > disabled)
                && !mentioned.containsAll(world.entities())) {
            return Optional.empty();
        }
        for (Claim rule : problem.isPresent() ? List.<Claim>of() : rules.claims()) {
            rules.turnOn(rule);
            proof.mendRule(rule);
            if (!rule.comments().isEmpty()) {
                // The scenarios that stand in for the rule have not run yet.
                problem = proof.mendScenes();
            }
        }
        if (problem.isPresent()) {
            throw new IllegalStateException(
                    "its tests could not be made to pass. " + problem.get().reason());
        }
        return Optional.of(sheet);
    }

    private static long disabledIn(Sheet sheet) {
        return sheet.scenes.stream()
                .filter(scene -> scene.isDisabled && !scene.isExtra)
                .count();
    }
}
