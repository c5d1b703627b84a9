package probe;

import static org.assertj.core.api.Assertions.assertThat;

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

    /** {@code probe.chrome.ModernServerTest} passes. */
    @Test
    void htmlUnitCannotRunTheModernPage() {
        assertThat(Launched.failures("probe.ModernAppTest").values())
                .singleElement()
                .asString()
                .contains("'11 free'");
    }
}
