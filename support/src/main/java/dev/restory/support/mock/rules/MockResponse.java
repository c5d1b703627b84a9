package dev.restory.support.mock.rules;

import dev.restory.support.feature.BrokenCondition;
import java.util.List;
import org.springframework.http.HttpHeaders;

/**
 * What the mock answers.
 *
 * @param body null if there is none
 * @param reason the case that answered, or why none did
 */
public record MockResponse(
        int status, HttpHeaders headers, byte[] body, String reason, List<BrokenCondition> brokenConditions) {

    public static MockResponse problem(int status, String detail) {
        return new Problem(status, detail).toAnswer("", status).toResponse(detail, List.of());
    }

    public static MockResponse noContent(String reason) {
        return new MockResponse(204, new HttpHeaders(), null, reason, List.of());
    }
}
