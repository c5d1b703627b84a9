package dev.restory.support.report;

import dev.restory.support.json.Json;
import java.util.List;

/** How one test ended. The text is a failure's message, or why the test was skipped. */
public record Result(String name, Status status, String text) {

    /** In the order in which the report counts them. */
    public enum Status {
        FAILED,
        PASSED,
        SKIPPED
    }

    /** What the report knows the test by. */
    String key() {
        return Integer.toHexString(name.hashCode());
    }

    List<String> toJson() {
        return List.of(name, status.name(), text);
    }

    static Result of(Object json) {
        List<Object> parts = Json.copyOfArray(json);
        return new Result((String) parts.get(0), Status.valueOf((String) parts.get(1)), (String) parts.get(2));
    }
}
