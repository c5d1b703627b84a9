package dev.restory.support.mock.serve;

import dev.restory.support.json.Json;
import dev.restory.support.mock.rules.MockResponse;
import dev.restory.support.transport.TransportRequest;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.springframework.http.MediaType;

/** The latest requests, for a client's tests to read. */
final class RequestLog {

    private static final int MOST_REQUESTS = 1_000;
    private static final int MOST_HEADERS = 50;
    private static final int LONGEST_TEXT = 4_096;

    private final Deque<Map<String, Object>> entries = new ArrayDeque<>();
    private long dropped;

    /** {@code operation} is null if no route fits. */
    synchronized void add(TransportRequest request, String operation, MockResponse response) {
        Map<String, Object> headers = new LinkedHashMap<>();
        request.headers().entrySet().stream()
                .limit(MOST_HEADERS)
                .forEach(header -> headers.put(
                        cut(header.getKey().toLowerCase(Locale.ROOT)), cut(String.join(", ", header.getValue()))));
        byte[] bytes = Objects.requireNonNullElse(request.content().bytes(), new byte[0]);
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("method", cut(request.method()));
        entry.put("uri", cut(request.address().target()));
        entry.put("headers", headers);
        entry.put("body", new String(bytes, 0, Math.min(bytes.length, LONGEST_TEXT), StandardCharsets.UTF_8));
        entry.put("bodyIsWhole", request.content().bytes() != null && bytes.length <= LONGEST_TEXT);
        entry.put("operation", operation);
        entry.put("status", response.status());
        entry.put("reason", cut(response.reason()));
        entries.add(entry);
        if (entries.size() > MOST_REQUESTS) {
            entries.remove();
            dropped++;
        }
    }

    private static String cut(String text) {
        return text.substring(0, Math.min(text.length(), LONGEST_TEXT));
    }

    synchronized MockResponse list() {
        String json = Json.write(Map.of("dropped", dropped, "requests", List.copyOf(entries)));
        return MockResponse.ok(MediaType.APPLICATION_JSON_VALUE, json.getBytes(StandardCharsets.UTF_8), "the requests");
    }

    synchronized void clear() {
        entries.clear();
        dropped = 0;
    }
}
