package dev.restory.support.report;

import dev.restory.support.json.Json;
import dev.restory.support.transport.HandlerRoute;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.AntPathMatcher;

/**
 * Finds the routes that no test reached. Each test class leaves a note of those that it knows, and the last class of a
 * run reads all the notes and removes them.
 *
 * @param classes the folder of the compiled tests
 */
public record RouteLedger(ReportFolder folder, Path classes, List<String> excepted) {

    private static final String SUFFIX = ".routes";

    public void note(Class<?> testClass, List<HandlerRoute> routes) throws IOException {
        Map<String, Boolean> reached = new HashMap<>();
        routes.stream()
                .filter(route -> excepted.stream().noneMatch(pattern -> isExcepted(route, pattern)))
                .forEach(route -> reached.merge(route.toString(), route.isReached(), Boolean::logicalAnd));
        Files.writeString(folder.notes().resolve(testClass.getName() + SUFFIX), Json.write(reached));
    }

    /** A pattern is a path, such as {@code /admin/**}, or a method and a path. */
    public static boolean isExcepted(HandlerRoute route, String pattern) {
        String[] parts = pattern.strip().split("\\s+", 2);
        return (parts.length == 1
                        || route.methods().isEmpty()
                        || route.methods().contains(parts[0].toUpperCase(Locale.ROOT)))
                && route.patterns().stream()
                        .anyMatch(path -> new AntPathMatcher().match(parts[parts.length - 1], path));
    }

    /** Once this many classes have left a note: the routes that none of them reached, which the log and the page then show. */
    public Optional<List<String>> settle(int count) throws IOException {
        List<Path> notes = currentNotes();
        if (notes.size() < count) {
            return Optional.empty();
        }
        Map<String, Boolean> reached = new TreeMap<>();
        for (Path note : notes) {
            Json.copyOfObject(Json.parse(Files.readString(note)))
                    .forEach((route, isReached) ->
                            reached.merge(route, Boolean.TRUE.equals(isReached), Boolean::logicalOr));
            Files.delete(note);
        }
        List<String> missed =
                reached.keySet().stream().filter(route -> !reached.get(route)).toList();
        String gist = missed.isEmpty()
                ? "The tests reached all " + reached.size() + " of the application's routes."
                : "No test reached " + missed.size() + " of the application's " + reached.size() + " routes:";
        System.out.println(
                "Restory: " + gist + missed.stream().map("\n  "::concat).collect(Collectors.joining()));
        String items = missed.stream()
                .map(route -> "<li><code>" + Results.escaped(route) + "</code></li>")
                .collect(Collectors.joining());
        folder.fill("routes", words -> "<h2>Routes</h2><p>" + Results.escaped(gist) + "</p><ul>" + items + "</ul>");
        return Optional.of(missed);
    }

    /** A note from before its class was last compiled may be out of date. */
    private List<Path> currentNotes() throws IOException {
        try (Stream<Path> files = Files.list(folder.notes())) {
            return files.filter(file -> {
                        String name = file.getFileName().toString();
                        String className = name.substring(0, Math.max(0, name.length() - SUFFIX.length()));
                        long compiled = classes.resolve(className.replace('.', '/') + ".class")
                                .toFile()
                                .lastModified();
                        return name.endsWith(SUFFIX)
                                && compiled != 0
                                && compiled <= file.toFile().lastModified();
                    })
                    .toList();
        }
    }
}
