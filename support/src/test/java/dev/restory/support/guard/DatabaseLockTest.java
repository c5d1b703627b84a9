package dev.restory.support.guard;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.context.support.GenericApplicationContext;

/** Real JVMs, as Surefire's forks are. None of them opens its database. */
class DatabaseLockTest {

    private final List<Process> forks = new ArrayList<>();

    @TempDir
    Path folder;

    /** Passes the guard, says so, and lives until its input ends. */
    static final class Fork {
        private Fork() {}

        public static void main(String[] arguments) throws IOException {
            new DatabaseGuard().initialize(new GenericApplicationContext());
            System.err.println("admitted");
            System.in.readAllBytes();
        }
    }

    @AfterEach
    void stop() {
        forks.forEach(fork -> fork.destroyForcibly().onExit().join());
    }

    @Test
    void forksTakeTurnsOnOneDatabaseOnly() throws IOException {
        String url = "jdbc:h2:file:" + folder.resolve("shared");
        assertThat(fork(url).readLine()).isEqualTo("admitted");
        BufferedReader second = fork(url + ";PASSWORD=hunter2");
        assertThat(second.readLine()).contains("waiting for another JVM", url).doesNotContain("hunter2");
        assertThat(fork(url + "-not").readLine()).isEqualTo("admitted");
        assertThat(second.ready()).isFalse();
        forks.get(0).getOutputStream().close();
        assertThat(second.readLine()).isEqualTo("admitted");
    }

    private BufferedReader fork(String url) throws IOException {
        ProcessBuilder java = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + folder,
                "-Drestory.disposableDatabase=true",
                "-Dspring.datasource.url=" + url,
                Fork.class.getName());
        java.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        // The JVM would announce these on the stream that the test reads.
        java.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        Process fork = java.redirectOutput(ProcessBuilder.Redirect.DISCARD).start();
        forks.add(fork);
        return fork.errorReader();
    }
}
