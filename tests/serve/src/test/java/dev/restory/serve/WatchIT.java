package dev.restory.serve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** {@code mvn restory:watch} on RentIT. */
class WatchIT {

    private static final String GREEN = "140 passed, 0 failed";

    private static Path project;
    private static Path feature;
    private static String text;
    private static Maven watch;

    /** With a broken feature, which must not keep the watch from starting. */
    @BeforeAll
    static void start() throws Exception {
        project = Maven.copyOf("rentit");
        feature = project.resolve(ServedProject.RESOURCES).resolve("purchase-orders.FEATURE");
        text = Files.readString(Path.of("../../examples/rentit/src/test/resources/purchase-orders.feature"));
        Files.writeString(feature, text.replace("$Plants.findOne(7)", "$Plant.findOne(7)"));
        watch = new Maven(project, "restory:watch");
        String log = String.join("\n", watch.linesUntil("Watching"));
        assertTrue(log.contains("did you mean `$Plants`") && log.contains("purchase-orders.FEATURE was not run"), log);
        save(text);
    }

    @AfterAll
    static void stop() {
        watch.close();
    }

    private static String save(String content) throws Exception {
        Files.writeString(feature, content);
        return String.join("\n", watch.linesUntil(" passed, "));
    }

    @Test
    void aFailureIsShownUntilItIsMended() throws Exception {
        String failed = save(text.replace("must be 35.50", "must be 36.50"));

        assertTrue(failed.contains("Then 'cost' must be 36.50") && failed.contains("actual    number 35.5"), failed);
        assertTrue(failed.endsWith("1 failed, 1 skipped") || failed.endsWith("2 failed"), failed);
        assertTrue(save(text).endsWith(GREEN));
    }

    @Test
    void changedClassesStartTheApplicationAgain() throws Exception {
        Path source = project.resolve("src/main/java/com/example/rentit/WrongStatusException.java");
        String right = Files.readString(source);
        for (String version : List.of(right.replace("CONFLICT", "GONE"), right)) {
            Files.writeString(source, version);
            Process javac = new ProcessBuilder(
                            tool("javac"),
                            "-proc:none",
                            "@target/restory-watch/options",
                            "-d",
                            "target/classes",
                            source.toString())
                    .directory(project.toFile())
                    .inheritIO()
                    .start();
            assertEquals(0, javac.waitFor());

            String log = String.join("\n", watch.linesUntil("Watching"));

            assertTrue(log.contains("is started again"), log);
            assertEquals(version.equals(right), log.contains(GREEN), log);
        }
    }

    @Test
    void earlierCompilationsAreUnloaded() throws Exception {
        for (int i = 0; i < 8; i++) {
            assertTrue(save("# " + i + "\n" + text).endsWith(GREEN));
        }
        long jvm = watch.process
                .descendants()
                .filter(it -> it.info().commandLine().orElse("").contains("TestJvmMain"))
                .findFirst()
                .orElseThrow()
                .pid();
        Process histogram = new ProcessBuilder(tool("jcmd"), String.valueOf(jvm), "GC.class_histogram").start();
        List<String> loaders = histogram
                .inputReader()
                .lines()
                .filter(line -> line.contains("bridge.FeatureClasses"))
                .toList();

        assertEquals(1, loaders.size(), loaders.toString());
        assertTrue(Integer.parseInt(loaders.get(0).strip().split("\\s+")[1]) <= 4, loaders.get(0));
    }

    private static String tool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }
}
