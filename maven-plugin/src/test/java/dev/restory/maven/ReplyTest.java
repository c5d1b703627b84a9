package dev.restory.maven;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.grack.nanojson.JsonObject;
import dev.restory.bridge.BuildException;
import dev.restory.bridge.NativeLibrary;
import dev.restory.bridge.Reply;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonatype.plexus.build.incremental.BuildContext;
import org.sonatype.plexus.build.incremental.DefaultBuildContext;

/** Replies come from the real library, so that both sides are held to the same JSON. */
class ReplyTest {

    private static final String FEATURE = """
            Feature: Ping
              Scenario: Ping
                When user calls 'ping' using GET on '/ping'
                Then status code must be 200
            """;

    @TempDir
    Path project;

    private final Editor editor = new Editor();

    @Test
    void anErrorReplacesTheMarkersOfItsFileAndFailsTheBuild() throws Exception {
        Files.writeString(project.resolve("ping.feature"), FEATURE.replace("status code must be", "juggles"));

        Reply reply = call(Map.of());
        FeaturesMojo.show(reply, editor);

        assertEquals(List.of("clear ping.feature", "error ping.feature:4"), editor.events);
        assertThrows(BuildException.class, reply::throwIfFailed);
    }

    @Test
    void onlyFilesThatChangedAreRefreshed() throws Exception {
        Files.writeString(project.resolve("ping.feature"), FEATURE);
        Path output = project.resolve("out");
        Map<String, Object> generate = Map.of(
                "generate",
                Map.of(
                        "settings",
                        Map.of("packageName", "api"),
                        "destination",
                        Map.of("execution", Map.of("id", "default", "outputDirectory", output.toString()))));
        call(generate).throwIfFailed();
        Files.delete(output.resolve("api/PingMockTest.java"));

        FeaturesMojo.show(call(generate), editor);

        assertEquals(List.of("clear ping.feature", "refresh PingMockTest.java"), editor.events);
    }

    private Reply call(Map<String, Object> fields) throws Exception {
        JsonObject request = new JsonObject(fields);
        request.put("features", List.of(project.toString()));
        return NativeLibrary.get(null, project).call(request);
    }

    private static final class Editor extends DefaultBuildContext {

        private final List<String> events = new ArrayList<>();

        @Override
        public void removeMessages(File file) {
            events.add("clear " + file.getName());
        }

        @Override
        public void addMessage(File file, int line, int column, String message, int severity, Throwable cause) {
            events.add((severity == BuildContext.SEVERITY_ERROR ? "error " : "warning ") + file.getName() + ":" + line);
        }

        @Override
        public void refresh(File file) {
            events.add("refresh " + file.getName());
        }
    }
}
