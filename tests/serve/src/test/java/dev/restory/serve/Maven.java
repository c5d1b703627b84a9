package dev.restory.serve;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A Maven process on the plugin of this build, and its output. */
final class Maven implements AutoCloseable {

    private static final String END = "The output has ended";

    final Process process;
    private final BlockingQueue<String> output = new LinkedBlockingQueue<>();

    Maven(Path folder, String... arguments) throws IOException {
        String launcher = System.getProperty("os.name").startsWith("Windows") ? "mvn.cmd" : "mvn";
        List<String> words = new ArrayList<>(List.of(
                Path.of(System.getProperty("maven.home"), "bin", launcher).toString(),
                "--batch-mode",
                "--no-transfer-progress",
                "-Dmaven.repo.local=" + System.getProperty("serve.repository")));
        words.addAll(List.of(arguments));
        ProcessBuilder command = new ProcessBuilder(words);
        command.environment().put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        process = command.directory(folder.toFile()).redirectErrorStream(true).start();
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
        Thread reader = new Thread(() -> {
            try {
                process.inputReader(StandardCharsets.UTF_8).lines().forEach(output::add);
            } finally {
                output.add(END);
            }
        });
        reader.setDaemon(true);
        reader.start();
    }

    /** The POM of a project without an application. */
    static String servedPom() throws IOException {
        return Files.readString(ServedProject.RESOURCES.resolve("served-pom.xml"))
                .replace(
                        "@outer@",
                        Path.of(System.getProperty("outer.repository")).toUri().toString())
                .replace("@version@", System.getProperty("restory.version"));
    }

    static Path newProject(String name) throws IOException {
        Path folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), name);
        Files.createDirectories(folder.resolve(ServedProject.RESOURCES));
        return folder;
    }

    /** An example's application, without its features. */
    static Path copyOf(String example) throws IOException {
        return copyOf(example, Path.of("../../examples", example));
    }

    /** An example's POM, with another project's application. */
    static Path copyOf(String example, Path from) throws IOException {
        Path folder = newProject(example);
        try (Stream<Path> files = Files.walk(from.resolve("src/main"))) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(from.relativize(file)));
            }
        }
        String repositories = servedPom().replaceFirst("(?s).*(<repositories>.*</pluginRepositories>).*", "$1");
        Files.writeString(
                folder.resolve("pom.xml"),
                Files.readString(Path.of("../../examples", example, "pom.xml"))
                        .replace("</project>", repositories + "</project>"));
        return folder;
    }

    /** Runs a build to its end, and gives its output. */
    static String run(Path folder, String... arguments) throws IOException, InterruptedException {
        try (Maven maven = new Maven(folder, arguments)) {
            return String.join("\n", maven.linesUntil(END));
        }
    }

    /** The unread lines, up to and with the first that has this text. */
    List<String> linesUntil(String text) throws InterruptedException {
        List<String> lines = new ArrayList<>();
        while (true) {
            String line = output.poll(4, TimeUnit.MINUTES);
            if (line == null || line.equals(END) && !END.equals(text)) {
                throw new AssertionError("Maven did not print '" + text + "', but:\n" + String.join("\n", lines));
            }
            lines.add(line);
            if (line.contains(text)) {
                return lines;
            }
        }
    }

    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroy);
        process.destroy();
    }
}
