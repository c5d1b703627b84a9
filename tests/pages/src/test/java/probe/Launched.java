package probe;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.Collectors;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/** Runs a generated class whose tests are meant to fail. */
final class Launched {

    private Launched() {}

    /** Each test's message by its name. None may pass. */
    static Map<String, String> failures(String className) {
        NeedsChrome.assumeFor(className);
        SummaryGeneratingListener listener = new SummaryGeneratingListener();
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(DiscoverySelectors.selectClass(className))
                                .build(),
                        listener);
        TestExecutionSummary summary = listener.getSummary();
        assertThat(summary.getTestsFailedCount()).isEqualTo(summary.getTestsFoundCount());
        return summary.getFailures().stream()
                .collect(Collectors.toMap(
                        it -> it.getTestIdentifier().getDisplayName(),
                        it -> it.getException().getMessage()));
    }
}
