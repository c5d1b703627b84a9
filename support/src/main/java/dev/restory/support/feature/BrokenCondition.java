package dev.restory.support.feature;

import dev.restory.support.json.Json;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.stream.Stream;

/**
 * A {@code that} which the mock could not evaluate. It travels with the request, for the log or the test to show.
 *
 * @param isOnItsExample whether the request was the example of the condition's own case
 */
public record BrokenCondition(int line, String reason, boolean isOnItsExample) {

    private static final String ATTRIBUTE = BrokenCondition.class.getName();

    public static List<BrokenCondition> allOf(HttpServletRequest request) {
        return Json.copyOfArray(request.getAttribute(ATTRIBUTE)).stream()
                .map(BrokenCondition.class::cast)
                .toList();
    }

    public void addTo(HttpServletRequest request) {
        request.setAttribute(
                ATTRIBUTE,
                Stream.concat(allOf(request).stream(), Stream.of(this)).toList());
    }
}
