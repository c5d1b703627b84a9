package dev.restory.bridge;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** What has become of the tests that were run. */
final class Verdict implements TestExecutionListener {

    private static final Launcher LAUNCHER = LauncherFactory.create();

    /** {@code place} is the name of the test's class. */
    record Failed(String place, String test, String message) {}

    private final List<Failed> failures = new ArrayList<>();
    private String place;
    private String obstacle;
    private int passed;
    private long found;

    void run(Class<?> tests) {
        place = tests.getSimpleName();
        LAUNCHER.execute(
                LauncherDiscoveryRequestBuilder.request()
                        .selectors(DiscoverySelectors.selectClass(tests))
                        .build(),
                this);
    }

    /** Whatever is found and has no result is skipped, be it alone or with its whole class. */
    @Override
    public synchronized void testPlanExecutionStarted(TestPlan plan) {
        found += plan.countTestIdentifiers(TestIdentifier::isTest);
    }

    @Override
    public synchronized void executionFinished(TestIdentifier test, TestExecutionResult result) {
        if (result.getStatus() == TestExecutionResult.Status.FAILED) {
            found -= test.isTest() ? 1 : 0;
            failures.add(new Failed(
                    place, test.getDisplayName(), describe(result.getThrowable().orElseThrow())));
        } else if (test.isTest() && result.getStatus() == TestExecutionResult.Status.SUCCESSFUL) {
            passed++;
        } else if (result.getStatus() == TestExecutionResult.Status.ABORTED && test.isContainer()) {
            obstacle = describe(result.getThrowable().orElseThrow());
        }
    }

    /** Why an application does not start is at the bottom of its exception. */
    static String describe(Throwable thrown) {
        if (thrown instanceof AssertionError) {
            return String.valueOf(thrown.getMessage());
        }
        Throwable root = thrown;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        return root.toString().replaceFirst("(?s)(skipping repeated attempt to load context).*", "$1");
    }

    /** Whether a class was not run for a reason of the project's own, such as a failed assumption. */
    synchronized Optional<String> obstacle() {
        return Optional.ofNullable(obstacle);
    }

    @Override
    public synchronized void executionSkipped(TestIdentifier test, String reason) {
        obstacle = test.isContainer() && !String.valueOf(reason).startsWith("no scenario") ? reason : obstacle;
    }

    synchronized List<Failed> failures() {
        return List.copyOf(failures);
    }

    @Override
    public synchronized String toString() {
        long skipped = found - passed;
        return passed + " passed, " + failures.size() + " failed" + (skipped == 0 ? "" : ", " + skipped + " skipped");
    }
}
