package dev.restory.support.store;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.opentest4j.TestAbortedException;
import org.springframework.util.FileSystemUtils;

/** What the servers that the tests start have in common. */
final class Programs {

    private static final Duration START = Duration.ofSeconds(60);

    private Programs() {}

    /** Whether a program is neither on the PATH nor at the path given, and RESTORY_NO_SKIPS does not insist on it. */
    static boolean isSkipped(String program) {
        return System.getenv("RESTORY_NO_SKIPS") == null
                && Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .flatMap(folder -> Stream.of(program, program + ".exe").map(Path.of(folder)::resolve))
                        .noneMatch(Files::isExecutable);
    }

    /** Surefire reports nothing for a class that this ends in {@code @BeforeAll}, so such a class needs {@code @DisabledIf}. */
    static void require(String program) {
        if (isSkipped(program)) {
            throw new TestAbortedException(program + " is not installed");
        }
    }

    static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    /** Runs a command to its end. */
    static void run(Path folder, List<String> command) throws IOException {
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException(command + " failed:\n" + output);
        }
    }

    /** Starts a server and waits until its log says that it is ready. It and its folder go when the JVM ends. */
    static void serve(Path folder, String ready, String... command) throws IOException {
        Path log = folder.resolve("log");
        Process server = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            server.destroyForcibly().onExit().join();
            FileSystemUtils.deleteRecursively(folder.toFile());
        }));
        Awaitility.await()
                .atMost(START)
                .until(() -> !server.isAlive() || Files.readString(log).contains(ready));
        if (!server.isAlive()) {
            throw new IOException(command[0] + " ended:\n" + Files.readString(log));
        }
    }
}
