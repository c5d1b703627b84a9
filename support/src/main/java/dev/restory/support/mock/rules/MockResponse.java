package dev.restory.support.mock.rules;

import dev.restory.support.feature.BrokenCondition;
import java.util.List;
import java.util.Map;
import org.springframework.http.HttpHeaders;

/**
 * What the mock answers.
 *
 * @param body null if there is none
 * @param reason the case that answered, or why none did
 * @param session the attributes that it leaves in the caller's session; null takes one out
 * @param flash those that it leaves for the caller's next request
 */
public record MockResponse(
        int status,
        HttpHeaders headers,
        byte[] body,
        String reason,
        List<BrokenCondition> brokenConditions,
        Map<String, Object> session,
        Map<String, Object> flash) {

    public static MockResponse problem(int status, String detail) {
        return new Problem(status, detail).toAnswer("", status).toResponse(detail, List.of());
    }

    public static MockResponse noContent(String reason) {
        return new MockResponse(204, new HttpHeaders(), null, reason, List.of(), Map.of(), Map.of());
    }

    public static MockResponse ok(String type, byte[] body, String reason) {
        HttpHeaders headers = new HttpHeaders();
        headers.set(HttpHeaders.CONTENT_TYPE, type);
        return new MockResponse(200, headers, body, reason, List.of(), Map.of(), Map.of());
    }
}
