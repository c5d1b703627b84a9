package dev.restory.support.mock.serve;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import dev.restory.support.json.Json;
import dev.restory.support.mock.MockController;
import dev.restory.support.mock.rules.MockApi;
import dev.restory.support.mock.rules.MockResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.springframework.http.HttpHeaders;
import org.springframework.util.PatternMatchUtils;

/** The mocks of all features behind the JDK's HTTP server. */
public final class ServedApi implements HttpHandler {

    private static final Pattern LOCALHOST =
            Pattern.compile("https?://([\\w.-]+\\.localhost|localhost|127\\.0\\.0\\.1|\\[::1])(:\\d+)?");

    private final List<String> origins;
    private final Consumer<String> log;
    private final SteeredMock mock;

    /** An origin may have a {@code *} in it. Without any, pages on localhost may call. */
    public ServedApi(
            List<String> origins, Consumer<String> log, Function<String, byte[]> files, MockController... features) {
        this.origins = origins;
        this.log = log;
        this.mock = new SteeredMock(
                new MockApi(Arrays.stream(features)
                        .map(feature -> feature.mock().api())
                        .toList()),
                files);
    }

    @Override
    public void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            MockResponse response;
            try {
                response = answer(exchange);
            } catch (RuntimeException | StackOverflowError e) {
                response = MockResponse.problem(
                        e instanceof IllegalArgumentException ? 400 : 500, "The mock cannot answer this request: " + e);
            }
            log(exchange.getRequestMethod() + " "
                    + Json.brief(exchange.getRequestURI().toString()) + " " + response.status() + " "
                    + response.reason());
            response.brokenConditions().forEach(broken -> log("  line " + broken.line() + ": " + broken.reason()));
            // Closing a connection with unread bytes resets it, and the client would never see the refusal.
            exchange.getRequestBody().transferTo(OutputStream.nullOutputStream());
            send(exchange, response);
        }
    }

    private void log(String line) {
        log.accept(line.replaceAll("\\p{Cc}", " "));
    }

    private MockResponse answer(HttpExchange exchange) throws IOException {
        Headers sent = exchange.getRequestHeaders();
        String origin = sent.getFirst(HttpHeaders.ORIGIN);
        Headers cors = exchange.getResponseHeaders();
        cors.add(HttpHeaders.VARY, HttpHeaders.ORIGIN);
        if (origin != null) {
            if (origins.isEmpty()
                    ? !LOCALHOST.matcher(origin).matches()
                    : !PatternMatchUtils.simpleMatch(origins.toArray(String[]::new), origin)) {
                return MockResponse.problem(
                        403,
                        "Pages from " + Json.brief(origin)
                                + " may not call the mock; the setting allowedOrigins lets them.");
            }
            cors.set(HttpHeaders.ACCESS_CONTROL_ALLOW_ORIGIN, origin);
            cors.set(HttpHeaders.ACCESS_CONTROL_ALLOW_CREDENTIALS, "true");
            if ("OPTIONS".equals(exchange.getRequestMethod())
                    && sent.containsKey(HttpHeaders.ACCESS_CONTROL_REQUEST_METHOD)) {
                cors.set(
                        HttpHeaders.ACCESS_CONTROL_ALLOW_METHODS,
                        sent.getFirst(HttpHeaders.ACCESS_CONTROL_REQUEST_METHOD));
                cors.set(
                        HttpHeaders.ACCESS_CONTROL_ALLOW_HEADERS,
                        Objects.toString(sent.getFirst(HttpHeaders.ACCESS_CONTROL_REQUEST_HEADERS), ""));
                return MockResponse.noContent("CORS preflight");
            }
        }
        return mock.answer(ServedRequests.read(exchange));
    }

    private static void send(HttpExchange exchange, MockResponse response) throws IOException {
        Headers headers = exchange.getResponseHeaders();
        Set<String> exposed = new LinkedHashSet<>(List.of(HttpHeaders.LOCATION));
        response.headers().forEach((name, values) -> {
            values.forEach(value -> headers.add(name, value));
            exposed.add(name);
        });
        if (headers.containsKey(HttpHeaders.ACCESS_CONTROL_ALLOW_ORIGIN)) {
            headers.set(HttpHeaders.ACCESS_CONTROL_EXPOSE_HEADERS, String.join(", ", exposed));
        }
        int status = response.status();
        byte[] body =
                "HEAD".equals(exchange.getRequestMethod()) || status == 204 || status == 304 ? null : response.body();
        exchange.sendResponseHeaders(status, body == null || body.length == 0 ? -1 : body.length);
        if (body != null) {
            exchange.getResponseBody().write(body);
        }
    }
}
