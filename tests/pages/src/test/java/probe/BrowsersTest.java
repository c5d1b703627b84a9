package probe;

import static org.assertj.core.api.Assertions.assertThat;

import dev.restory.support.StartFrom;
import dev.restory.support.application.ApplicationTarget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.springframework.boot.test.context.SpringBootTest;

/** The other browsers fail where HtmlUnit does, whose messages {@code FailuresTest} pins. */
@ResourceLock(ApplicationTarget.LOCK)
class BrowsersTest {

    /** Without what each engine says of a script in its own words. */
    private static String gist(String message) {
        return message.lines().limit(2).collect(Collectors.joining("\n")).replaceAll("(failed:|script http).*", "$1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"probe.driven.WrongGesturesAppTest", "probe.chrome.WrongGesturesServerTest"})
    void aStepThatNoPersonCouldTakeFailsAlike(String className) throws IOException {
        Map<String, String> usual = Launched.failures("probe.WrongGesturesAppTest");

        Map<String, String> failures = Launched.failures(className);

        assertThat(failures.keySet()).isEqualTo(usual.keySet());
        for (String test : usual.keySet()) {
            assertThat(gist(failures.get(test))).isEqualTo(gist(usual.get(test)));
            String[] halves = failures.get(test).split("\n  picture   ");
            assertThat(halves).hasSize(className.contains("chrome") ? 2 : 1);
            if (halves.length == 2) {
                assertThat(Files.readAllBytes(Path.of(halves[1]))).startsWith(0x89, 'P', 'N', 'G');
            }
        }
    }

    @Test
    void aRejectedPromiseFailsItsStep() {
        assertThat(Launched.failures("probe.chrome.WrongPromiseServerTest").values())
                .singleElement()
                .asString()
                .contains("clicks 'Break'", "missing is not defined");
    }

    @Test
    void aHandWrittenTestMayNotStartAContextOfItsOwn() {
        SummaryGeneratingListener listener = new SummaryGeneratingListener();

        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(DiscoverySelectors.selectClass(WithOwnContext.class))
                                .build(),
                        listener);

        assertThat(listener.getSummary().getTestsStartedCount()).isZero();
        assertThat(listener.getSummary().getFailures().get(0).getException())
                .hasMessageContaining("would not be guarded");
    }

    @StartFrom(SeatsMockTest.class)
    @SpringBootTest
    static class WithOwnContext {
        @Test
        void neverRuns() {
            throw new AssertionError("it ran");
        }
    }

    /** {@code probe.chrome.ModernServerTest} passes. */
    @Test
    void htmlUnitCannotRunTheModernPage() {
        assertThat(Launched.failures("probe.ModernAppTest").values())
                .singleElement()
                .asString()
                .contains("'11 free'");
    }
}
