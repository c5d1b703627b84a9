package dev.restory.support.feature;

import dev.restory.support.json.Json;
import dev.restory.support.transport.ServerSide;
import java.util.List;

/**
 * A {@code that} which the mock could not evaluate. It travels with the request, for the log or the test to show.
 *
 * @param isOnItsExample whether the request was the example of the condition's own case
 */
public record BrokenCondition(int line, String reason, boolean isOnItsExample) {

    /** The request attribute that holds a list of them. */
    public static final String ATTRIBUTE = BrokenCondition.class.getName();

    public static List<BrokenCondition> allOf(ServerSide call) {
        return Json.copyOfArray(call.requestAttribute(ATTRIBUTE)).stream()
                .map(BrokenCondition.class::cast)
                .toList();
    }
}
