package probe;

import static org.assertj.core.api.Assertions.assertThat;

import dev.restory.support.application.ApplicationTarget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;
import org.opentest4j.AssertionFailedError;
import org.springframework.util.StringUtils;

/**
 * Every test of a feature under {@code failing} must fail, with the message in the text file beside it. {@code -Dpin}
 * writes those files anew. Where the name ends in {@code in-part}, just the tests in that file fail.
 */
@ResourceLock(ApplicationTarget.LOCK)
class FailuresTest {

    private static final Path SOURCES = Path.of(System.getProperty("testSources"));

    /** The folder of an application's features has the name of its package, but for the first. */
    static List<Arguments> features() throws IOException {
        try (Stream<Path> files = Files.walk(SOURCES)) {
            return files.filter(file -> file.getParent().endsWith("failing")
                            && file.toString().endsWith(".feature"))
                    .sorted()
                    .map(file -> Arguments.of(
                            StringUtils.stripFilenameExtension(
                                    file.getFileName().toString()),
                            file.getParent()))
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("features")
    void everyTestFailsWithItsMessage(String feature, Path folder) throws IOException {
        String application = folder.getParent().getFileName().toString().replace("resources", "probe");
        String name =
                Arrays.stream(feature.split("-")).map(StringUtils::capitalize).collect(Collectors.joining());
        SummaryGeneratingListener listener = new SummaryGeneratingListener();
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(DiscoverySelectors.selectClass(application + "." + name + "AppTest"))
                                .build(),
                        listener);
        TestExecutionSummary summary = listener.getSummary();
        String messages = summary.getFailures().stream()
                .map(failure -> "## " + failure.getTestIdentifier().getDisplayName() + "\n"
                        + describe(failure.getException()) + "\n")
                .sorted()
                .collect(Collectors.joining("\n"));
        Path pinned = folder.resolve(feature + ".txt");
        if (System.getProperty("pin") != null) {
            Files.writeString(pinned, messages);
        }

        assertThat(messages).isEqualTo(Files.readString(pinned));
        assertThat(summary.getTestsFailedCount()).isPositive();
        assertThat(summary.getTestsSucceededCount() > 0).isEqualTo(feature.endsWith("in-part"));
        assertThat(summary.getTestsStartedCount()).isEqualTo(summary.getTestsFoundCount());
    }

    /** Boot's error page has the time in it, and its fields differ between versions. */
    private static String describe(Throwable thrown) {
        String message = thrown instanceof AssertionFailedError ? thrown.getMessage() : "NOT A FAILURE: " + thrown;
        if (thrown instanceof AssertionFailedError failure) {
            StackTraceElement top = failure.getStackTrace()[0];
            assertThat(message).startsWith(top.getFileName() + ":" + top.getLineNumber());
            assertThat(failure.isExpectedDefined()).as(message).isEqualTo(message.contains("\n  expected  "));
            if (failure.isExpectedDefined()) {
                assertThat(message.replaceAll("\n +", "\n"))
                        .contains(
                                "expected  " + failure.getExpected().getValue(),
                                "actual    " + failure.getActual().getValue());
            }
        }
        return message.replaceAll("\\{\"timestamp\".*", "(the error page)");
    }
}
