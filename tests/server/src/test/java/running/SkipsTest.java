package running;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** What a server cannot show is skipped with its reason, and all else runs. */
class SkipsTest {

    private static List<String> notPassed(String tests) {
        List<String> reasons = new ArrayList<>();
        TestExecutionListener listener = new TestExecutionListener() {
            @Override
            public void executionSkipped(TestIdentifier test, String reason) {
                reasons.add(test.getDisplayName() + ": " + reason);
            }

            @Override
            public void executionFinished(TestIdentifier test, TestExecutionResult result) {
                result.getThrowable().ifPresent(why -> reasons.add(result.getStatus() + ": " + why.getMessage()));
            }
        };
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(DiscoverySelectors.selectClass(tests))
                                .build(),
                        listener);
        return reasons;
    }

    @Test
    void aLookInsideTheServerIsNoPass() {
        assertThat(notPassed("limits.LimitsServerTest"))
                .singleElement()
                .asString()
                .startsWith("ABORTED: only MockMvc can look inside the server, for limits.feature:27");
    }

    @Test
    void withoutADatabaseOnlyTheTestsOnRowsAreLeftOut() {
        assertThat(notPassed("bare.WordsServerTest"))
                .singleElement()
                .asString()
                .contains("A row is needed", "no `jdbcUrl` is set");
    }

    @Test
    void noTestOfTheOrdersIsLeftOutWithOne() {
        assertThat(notPassed("running.PurchaseOrdersServerTest")).isEmpty();
    }
}
