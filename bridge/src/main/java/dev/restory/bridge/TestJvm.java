package dev.restory.bridge;

import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonWriter;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.URISyntaxException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A JVM of its own in which the application stays started, while features are generated, compiled and run in it.
 *
 * @param request what {@code generate} would send the library
 * @param classpath the project's for tests, with JUnit's launcher
 * @param properties the system properties that the tests would have
 * @param folder for all that it writes, which is emptied first
 * @param nativeLibrary null for the usual one
 */
public record TestJvm(
        JsonObject request, List<File> classpath, Map<String, String> properties, Path folder, File nativeLibrary) {

    /** The exit status by which the JVM asks to be started again. */
    static final int RESTART = 75;

    /** Runs each saved feature's tests, until the thread is interrupted. */
    public void watch(BuildLog log) throws BuildException {
        run(JsonObject.builder().value("goal", "watch").done(), log);
    }

    /** Writes features for the routes that none describes. */
    public void draft(Path directory, BuildLog log) throws BuildException {
        run(
                JsonObject.builder()
                        .value("goal", "draft")
                        .value("directory", directory.toString())
                        .done(),
                log);
    }

    private void run(JsonObject job, BuildLog log) throws BuildException {
        job.put("request", request);
        job.put("nativeLibrary", nativeLibrary == null ? null : nativeLibrary.getPath());
        job.put("properties", properties);
        try {
            Folders.empty(folder);
            int status;
            do {
                status = fork(job, log);
            } while (status == RESTART);
            if (status != 0) {
                throw new BuildException("the goal " + job.getString("goal")
                        + " has failed; the application's output is in " + folder.resolve(TestJvmMain.OUTPUT));
            }
        } catch (IOException | URISyntaxException e) {
            throw BuildException.internal("Cannot start a JVM for the tests: " + e.getMessage(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** The job goes through a pipe, since the properties may hold passwords. The JVM ends when that pipe closes. */
    private int fork(JsonObject job, BuildLog log) throws IOException, URISyntaxException, InterruptedException {
        List<File> all = new ArrayList<>(List.of(
                Files.createDirectories(folder.resolve(Workbench.SUPPORT)).toFile()));
        all.addAll(classpath);
        for (Class<?> own : List.of(TestJvm.class, JsonObject.class)) {
            all.add(new File(
                    own.getProtectionDomain().getCodeSource().getLocation().toURI()));
        }
        String path = all.stream().map(File::getPath).collect(Collectors.joining(File.pathSeparator));
        Path options = Files.writeString(
                folder.resolve("options"),
                "-cp \"" + path.replace("\\", "\\\\").replace("\"", "\\\"") + "\"",
                Charset.forName(System.getProperty("native.encoding")));
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process jvm = new ProcessBuilder(
                        java,
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "@" + options,
                        TestJvmMain.class.getName(),
                        folder.toString())
                .directory(new File(request.getString("project")))
                .redirectError(
                        Redirect.appendTo(folder.resolve(TestJvmMain.OUTPUT).toFile()))
                .start();
        try (BufferedReader messages = jvm.inputReader(StandardCharsets.UTF_8)) {
            jvm.getOutputStream().write((JsonWriter.string(job) + "\n").getBytes(StandardCharsets.UTF_8));
            jvm.getOutputStream().flush();
            messages.lines().forEach(line -> TestJvmMain.relay(line, log));
            return jvm.waitFor();
        } finally {
            jvm.destroy();
        }
    }
}
