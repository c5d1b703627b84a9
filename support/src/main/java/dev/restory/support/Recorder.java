package dev.restory.support;

import dev.restory.support.report.ReportFolder;
import dev.restory.support.report.Result;
import dev.restory.support.report.RouteLedger;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.TestWatcher;

/** Collects the results of a {@link Reported} class, and hands them on when it ends. */
final class Recorder implements TestWatcher, AfterEachCallback, AfterAllCallback {

    private static final int LONGEST_TEXT = 4_000;

    private final List<Result> results = Collections.synchronizedList(new ArrayList<>());
    private volatile Backend target;

    @Override
    public void testSuccessful(ExtensionContext test) {
        add(test, Result.Status.PASSED, "");
    }

    @Override
    public void testFailed(ExtensionContext test, Throwable cause) {
        add(test, Result.Status.FAILED, cause instanceof AssertionError ? cause.getMessage() : cause.toString());
    }

    @Override
    public void testAborted(ExtensionContext test, Throwable cause) {
        add(test, Result.Status.SKIPPED, cause.getMessage());
    }

    @Override
    public void testDisabled(ExtensionContext test, Optional<String> reason) {
        add(test, Result.Status.SKIPPED, reason.orElse(""));
    }

    private void add(ExtensionContext test, Result.Status status, String text) {
        String whole = String.valueOf(text);
        String start = whole.substring(0, Math.min(whole.length(), LONGEST_TEXT));
        // Half a surrogate pair cannot be written to a file.
        UnaryOperator<String> writable = it -> new String(it.getBytes(StandardCharsets.UTF_8), StandardCharsets.UTF_8);
        results.add(new Result(writable.apply(test.getDisplayName()), status, writable.apply(start)));
    }

    @Override
    public void afterEach(ExtensionContext test) {
        test.getTestInstance().ifPresent(scenarios -> target = ((Scenarios) scenarios).target());
    }

    @Override
    public void afterAll(ExtensionContext context) throws URISyntaxException {
        Class<?> type = context.getRequiredTestClass();
        Reported settings = type.getAnnotation(Reported.class);
        Path classes = classesOf(type);
        if (settings == null || results.isEmpty() || !Files.isDirectory(classes)) {
            return;
        }
        try {
            ReportFolder.use(folderOf(type), folder -> {
                String place = settings.isOnServer() ? "server" : settings.classes() == 0 ? "mock" : "application";
                folder.record(settings.feature(), place, List.copyOf(results));
                if (settings.classes() > 0) {
                    judgeRoutes(type, settings, new RouteLedger(folder, classes, List.of(settings.exceptedRoutes())));
                }
            });
        } catch (IOException e) {
            if (settings.failsOnUndescribedRoutes()) {
                throw new UncheckedIOException("the routes cannot be judged", e);
            }
            System.err.println("Restory cannot write the results into the report: " + e);
        }
    }

    private static Path classesOf(Class<?> type) throws URISyntaxException {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    }

    /** The report's folder. */
    static Path folderOf(Class<?> type) throws URISyntaxException {
        Reported settings = type.getAnnotation(Reported.class);
        return classesOf(type)
                .resolve(settings == null ? "../restory" : settings.folder())
                .normalize();
    }

    private void judgeRoutes(Class<?> type, Reported settings, RouteLedger ledger) throws IOException {
        if (results.size() < settings.tests()) {
            if (settings.failsOnUndescribedRoutes()) {
                System.out.println(
                        "Restory: The routes are not judged, since only some tests of " + type.getName() + " ran.");
            }
            return;
        }
        boolean hasStarted = target != null;
        if (hasStarted || results.stream().allMatch(result -> result.status() == Result.Status.SKIPPED)) {
            ledger.note(type, hasStarted ? target.routes() : List.of());
        }
        List<String> missed = ledger.settle(settings.classes()).orElse(List.of());
        if (settings.failsOnUndescribedRoutes() && !missed.isEmpty()) {
            throw new AssertionError("undescribedRoutes is 'fail', and no test reached\n  "
                    + String.join("\n  ", missed) + "\nDescribe each in a feature, or list it under exceptedRoutes");
        }
    }
}
