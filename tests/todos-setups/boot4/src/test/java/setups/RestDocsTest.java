package setups;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.springframework.util.FileSystemUtils;

class RestDocsTest {

    @Test
    void eachCallLeavesItsSnippets() throws IOException {
        Path snippets = Path.of("target/generated-snippets/todos-web-layer-app-test");
        FileSystemUtils.deleteRecursively(snippets);

        run("setups.alone.TodosWebLayerAppTest");

        Path call = snippets.resolve("test-what-the-service-is-handed/1");
        assertThat(call.resolve("http-request.adoc")).content().contains("POST /api/todo", "Pay rent");
        assertThat(call.resolve("http-response.adoc")).content().contains("200 OK", "\"id\":5");
    }

    private static void run(String testClass) {
        SummaryGeneratingListener listener = new SummaryGeneratingListener();
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(DiscoverySelectors.selectClass(testClass))
                                .build(),
                        listener);
        assertEquals(4, listener.getSummary().getTestsSucceededCount());
    }
}
