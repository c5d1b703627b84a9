package dev.restory.bridge;

import java.util.ArrayList;
import java.util.List;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** What has become of the tests that were run. */
final class Verdict implements TestExecutionListener {

    private static final Launcher LAUNCHER = LauncherFactory.create();

    /** {@code place} is the name of the test's class. */
    record Failed(String place, String test, String message) {}

    private final List<Failed> failures = new ArrayList<>();
    private String place;
    private int passed;
    private int skipped;

    void run(Class<?> tests) {
        place = tests.getSimpleName();
        LAUNCHER.execute(
                LauncherDiscoveryRequestBuilder.request()
                        .selectors(DiscoverySelectors.selectClass(tests))
                        .build(),
                this);
    }

    @Override
    public synchronized void executionSkipped(TestIdentifier test, String reason) {
        skipped += test.isTest() ? 1 : 0;
    }

    @Override
    public synchronized void executionFinished(TestIdentifier test, TestExecutionResult result) {
        if (result.getStatus() == TestExecutionResult.Status.FAILED) {
            failures.add(new Failed(
                    place, test.getDisplayName(), describe(result.getThrowable().orElseThrow())));
        } else if (test.isTest() && result.getStatus() == TestExecutionResult.Status.SUCCESSFUL) {
            passed++;
        } else if (test.isTest()) {
            skipped++;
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

    synchronized List<Failed> failures() {
        return List.copyOf(failures);
    }

    @Override
    public synchronized String toString() {
        return passed + " passed, " + failures.size() + " failed" + (skipped == 0 ? "" : ", " + skipped + " skipped");
    }
}
