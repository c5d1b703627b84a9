package dev.restory.support.mock.serve;

import dev.restory.support.json.Json;
import dev.restory.support.mock.rules.MockApi;
import dev.restory.support.mock.rules.MockResponse;
import dev.restory.support.transport.TransportRequest;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;

/** The mock with the routes under {@code /generated} by which a client's tests steer and watch it. */
final class SteeredMock {

    private static final Pattern OWN = Pattern.compile("/generated/(_?)(requests|faults|openapi\\.json|index\\.html|)");

    private final MockApi mock;
    private final Function<String, byte[]> files;
    private final Sessions sessions = new Sessions();
    private final RequestLog requests = new RequestLog();
    private final Faults faults;
    private final Capacity capacity;

    /** {@code files} gives the report's by name. */
    SteeredMock(MockApi mock, Function<String, byte[]> files) {
        this.mock = mock;
        this.files = files;
        faults = new Faults(mock.failingCases());
        capacity = new Capacity(mock.data());
    }

    MockResponse answer(TransportRequest request) {
        String path = request.address().path();
        if ("POST".equals(request.method()) && "/generated/initialize".equals(path)) {
            mock.reset();
            sessions.clear();
            requests.clear();
            faults.clear();
            return MockResponse.noContent("the Background is restored");
        }
        // The API's own routes answer under /generated too, and come first.
        Matcher own = OWN.matcher("/generated".equals(path) ? path + "/" : path);
        if (own.matches() && !mock.spellsOut("/" + own.group(1) + own.group(2))) {
            return steer(own.group(2), request);
        }
        String operation = mock.operationOf(request);
        MockResponse response = call(request, faults.take(operation));
        requests.add(request, operation, response);
        return response;
    }

    private MockResponse steer(String name, TransportRequest request) {
        String method = "faults".equals(name) ? "POST" : "GET";
        if (!method.equals(request.method())) {
            MockResponse refusal = MockResponse.problem(405, "This route takes " + method + ".");
            refusal.headers().set(HttpHeaders.ALLOW, method);
            return refusal;
        }
        return switch (name) {
            case "requests" -> requests.list();
            case "faults" -> order(request);
            case "openapi.json" -> MockResponse.ok(MediaType.APPLICATION_JSON_VALUE, files.apply(name), "OpenAPI");
            default -> MockResponse.ok("text/html;charset=UTF-8", files.apply("index.html"), "the report");
        };
    }

    private MockResponse order(TransportRequest request) {
        byte[] body = Objects.requireNonNullElse(request.content().bytes(), new byte[0]);
        try {
            faults.add(Json.copyOfObject(Json.parse(new String(body, StandardCharsets.UTF_8))));
            return MockResponse.noContent("the fault is waiting");
        } catch (IllegalArgumentException e) {
            return MockResponse.problem(400, "This is no fault: " + e.getMessage());
        }
    }

    /** A delay holds no lock, so that other calls go on. */
    private MockResponse call(TransportRequest request, Faults.Fault fault) {
        try {
            TimeUnit.MILLISECONDS.sleep(fault.delayMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return MockResponse.problem(Faults.UNAVAILABLE, "The mock is stopping.");
        }
        if (fault.isUnavailable()) {
            return MockResponse.problem(Faults.UNAVAILABLE, "A test has asked for this at /generated/faults.");
        }
        return capacity.refusalOf(request)
                .orElseGet(() -> sessions.answer(request, sent -> mock.answerWith(sent, fault.title())));
    }
}
