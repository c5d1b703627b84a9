package dev.restory.bridge;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonWriter;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Lends the workbench to the support's {@code Drafter}, and writes the features that it gives. */
final class Drafting {

    private static final String DRAFTER = "dev.restory.support.draft.Drafter";

    /** It has no test that runs, and is there for its class, which starts the application. */
    private static final String SEED =
            "Feature: Seed\n%s\n  @disabled\n  Scenario: None\n    When nobody calls 'restoryNone' using GET on '/restory-none'\n";

    private final Workbench bench;
    private final BuildLog log;

    Drafting(Workbench bench, BuildLog log) {
        this.bench = bench;
        this.log = log;
    }

    /** Gives the JVM's exit status. */
    int writeInto(Path directory) throws IOException, BuildException {
        JsonObject settings = bench.settings();
        if (!settings.getArray("controllers", new JsonArray()).isEmpty() || settings.getString("baseUrl") != null) {
            throw new BuildException(
                    "drafting starts the whole application: leave out `controllers` and `baseUrl`, or set `openApi`");
        }
        settings.putAll(Map.of("targets", List.of("mock", "app"), "suffix", "Test"));
        Reply existing = bench.outline();
        existing.writeTo(new BuildLog(note -> {}, warning -> {}, log.error()));
        existing.throwIfFailed();
        JsonObject outline = existing.json().getObject("outline");
        outline.put("excepted", settings.getArray("exceptedRoutes", new JsonArray()));
        log.warning()
                .accept("Drafting calls every route of the application that no feature describes, many times."
                        + " The database is guarded as in the tests, but what a handler sends elsewhere, such as mail, is really sent."
                        + " `exceptedRoutes` names the routes to leave alone.");
        Set<String> taken = new HashSet<>();
        existing.features().forEach(file -> taken.add(letters(file.getName())));
        Map<?, ?> drafts = draft(outline);
        for (Map.Entry<?, ?> draft : drafts.entrySet()) {
            Path file = Files.createDirectories(directory).resolve(draft.getKey() + ".feature");
            for (int number = 2;
                    Files.exists(file) || !taken.add(letters(file.getFileName().toString()));
                    number++) {
                file = directory.resolve(draft.getKey() + "-" + number + ".feature");
            }
            log.info()
                    .accept("Wrote "
                            + Files.writeString(file, (String) draft.getValue(), StandardOpenOption.CREATE_NEW));
        }
        log.info()
                .accept(
                        drafts.isEmpty()
                                ? "Nothing to draft: each route is described or excepted"
                                : "A draft records what the application does, right or wrong. Read it before you rely on it");
        return 0;
    }

    /** Two files with the same letters would give one class. */
    private static String letters(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]", "");
    }

    private Map<?, ?> draft(JsonObject outline) throws IOException, BuildException {
        List<String> lines = new ArrayList<>();
        for (Object step : outline.getArray("steps")) {
            lines.add((lines.isEmpty() ? "  Background:\n" : "") + "    Given "
                    + ((JsonObject) step)
                            .getArray("lines").stream().map(String::valueOf).collect(Collectors.joining("\n")));
        }
        outline.getArray("logins").forEach(line -> lines.add((String) line));
        Reply reply = generate("seed", SEED.formatted(String.join("\n", lines)));
        reply.writeTo(new BuildLog(note -> {}, warning -> {}, log.error()));
        reply.throwIfFailed();
        bench.addSupport();
        Class<?> seed = bench.load().tests("Test").stream()
                .filter(it -> it.getName().endsWith("AppTest"))
                .findFirst()
                .orElseThrow();
        Function<String, List<Map<String, Object>>> prover = this::problemsOf;
        try {
            return (Map<?, ?>) Class.forName(DRAFTER)
                    .getMethod("draft", Class.class, String.class, Function.class, Consumer.class, Consumer.class)
                    .invoke(null, seed, JsonWriter.string(outline), prover, log.info(), log.warning());
        } catch (InvocationTargetException e) {
            e.getCause().printStackTrace();
            throw new BuildException("nothing was drafted: " + Verdict.describe(e.getCause()), e);
        } catch (ReflectiveOperationException e) {
            throw BuildException.internal("The drafter cannot be started: " + e, e);
        }
    }

    private Reply generate(String name, String text) throws IOException, BuildException {
        return bench.generate(Files.writeString(bench.folder().resolve(name + ".feature"), text), true);
    }

    /** A feature's errors, else its failed tests. Each has a place, which is the build, the mock or the application. */
    private List<Map<String, Object>> problemsOf(String feature) {
        try {
            Reply reply = generate("draft", feature);
            List<Map<String, Object>> problems = new ArrayList<>();
            reply.markers().stream()
                    .filter(Reply.Marker::isError)
                    .forEach(it -> problems.add(Map.of(
                            "place",
                            "build",
                            "test",
                            "",
                            "message",
                            "draft.feature:" + it.line() + "  " + it.message())));
            if (problems.isEmpty()) {
                reply.throwIfFailed();
                bench.addSupport();
                Verdict verdict = new Verdict();
                bench.load().tests("Test").forEach(verdict::run);
                if (verdict.obstacle().isPresent()) {
                    throw new BuildException(
                            "a draft's tests do not run: " + verdict.obstacle().get());
                }
                for (Verdict.Failed it : verdict.failures()) {
                    problems.add(Map.of(
                            "place",
                            it.place().endsWith("MockTest") ? "mock" : "application",
                            "test",
                            it.test(),
                            "message",
                            it.message()));
                }
            }
            return problems;
        } catch (IOException | BuildException e) {
            throw new IllegalStateException(e.getMessage(), e);
        }
    }
}
