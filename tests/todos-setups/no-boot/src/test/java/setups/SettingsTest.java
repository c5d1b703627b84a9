package setups;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.springframework.util.ClassUtils;

class SettingsTest {

    @Test
    void bootIsAbsent() {
        assertFalse(ClassUtils.isPresent("org.springframework.boot.SpringApplication", null));
    }

    @Test
    void aHookIsCalledAroundEachTestAndCall() {
        Journal.ENTRIES.clear();
        run("setups.classes.TodosWebLayerAppTest");

        List<String> oneTest = List.of("An entry that does not", "call", "answered 404", "end");
        assertTrue(Collections.indexOfSubList(Journal.ENTRIES, oneTest) >= 0, Journal.ENTRIES::toString);
        assertEquals(4 * oneTest.size(), Journal.ENTRIES.size());
    }

    @Test
    void exchangesArePrintedOnlyOnRequest() {
        String printed = outputOf("setups.alone.TodosWebLayerAppTest");

        assertTrue(printed.contains("Request URI = /api/todo/9"), printed);
        assertTrue(printed.contains("Body = {\"title\":\"Pay rent\"}"), printed);
        assertTrue(printed.contains("No entry has the id 9"), printed);
        assertFalse(outputOf("setups.xml.TodosWebLayerAppTest").contains("Request URI"));
    }

    private static String outputOf(String testClass) {
        PrintStream usual = System.out;
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        System.setOut(new PrintStream(output, true));
        try {
            run(testClass);
        } finally {
            System.setOut(usual);
        }
        return output.toString();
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
