package dev.restory.serve;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A temporary project under {@code mvn restory:serve}. The tests share one process. */
final class ServedProject {

    static final ObjectMapper JSON = new ObjectMapper();
    static final Path RESOURCES = Path.of("src/test/resources");
    static final String ORDER = """
            {"plant": {"_id": 7}, "startDate": "2031-04-01", "endDate": "2031-04-02"}""";

    private static final String READY = "Serving the mock at ";

    private static ServedProject shared;

    final Path folder = Maven.newProject("served");
    final Process maven;
    final String url;

    private final Maven build;
    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private String jarUrl;

    private ServedProject() throws IOException, InterruptedException {

        Files.copy(RESOURCES.resolve("catalog.feature"), feature("catalog"));
        Files.copy(
                Path.of("../../examples/rentit").resolve(RESOURCES).resolve("purchase-orders.feature"),
                feature("purchase-orders"));
        Files.writeString(folder.resolve("pom.xml"), Maven.servedPom());
        build = new Maven(folder, "-Drestory.port=0", "restory:generate", "restory:mock-jar", "restory:serve");
        maven = build.process;
        List<String> lines = linesUntil(READY);
        url = lines.get(lines.size() - 1).split(READY)[1];
    }

    /** The running project, with the Background's data and no unread output. */
    static ServedProject fresh() throws IOException, InterruptedException {
        if (shared == null || !shared.maven.isAlive()) {
            shared = new ServedProject();
        }
        String marker = "/generated/initialize?" + System.nanoTime();
        assertEquals(204, shared.call("POST", marker, null).statusCode());
        shared.linesUntil(marker);
        return shared;
    }

    /** Starts a copy of the project's mock jar in an empty folder, once, and gives its address. */
    String jarUrl() throws IOException {
        if (jarUrl == null) {
            Path empty = Files.createDirectory(folder.resolve("empty"));
            Files.copy(folder.resolve("target/restory/mock.jar"), empty.resolve("mock.jar"));
            String java =
                    Path.of(System.getProperty("java.home"), "bin", "java").toString();
            Process jar = new ProcessBuilder(java, "-jar", "mock.jar", "--port", "0")
                    .directory(empty.toFile())
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            Runtime.getRuntime().addShutdownHook(new Thread(jar::destroy));
            jarUrl = jar.inputReader().readLine().replace(READY, "");
            Thread reader = new Thread(() -> jar.inputReader().lines().forEach(line -> {}));
            reader.setDaemon(true);
            reader.start();
        }
        return jarUrl;
    }

    Path feature(String name) {
        return folder.resolve(RESOURCES).resolve(name + ".feature");
    }

    /** Maven's unread lines, up to and with the first that has this text. */
    List<String> linesUntil(String text) throws InterruptedException {
        return build.linesUntil(text);
    }

    /** The headers are names and values in turn. A body is JSON unless they say otherwise. */
    HttpResponse<String> call(String method, String path, String body, String... headers)
            throws IOException, InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(path.startsWith("/") ? url + path : path))
                .method(method, body == null ? BodyPublishers.noBody() : BodyPublishers.ofString(body));
        if (body != null) {
            request.header("Content-Type", "application/json");
        }
        for (int at = 0; at < headers.length; at += 2) {
            request.setHeader(headers[at], headers[at + 1]);
        }
        return client.send(request.build(), BodyHandlers.ofString());
    }

    JsonNode get(String path) throws IOException, InterruptedException {
        HttpResponse<String> response = call("GET", path, null);
        assertEquals(200, response.statusCode(), response.body());
        return json(response);
    }

    static JsonNode json(HttpResponse<String> response) {
        try {
            return JSON.readTree(response.body());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String header(HttpResponse<String> response, String name) {
        return response.headers().firstValue(name).orElse(null);
    }
}
