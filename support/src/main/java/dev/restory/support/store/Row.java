package dev.restory.support.store;

import dev.restory.support.json.Json;
import java.util.Map;

/**
 * One row of a Background.
 *
 * @param line its line in the feature
 * @param values JSON values by field, the id among them; another model's document is a {@link Reference}
 */
public record Row(int line, Map<String, Object> values) {

    /** Throws if a store rounded or dropped one of the values. {@code name} is the entity's, for the message. */
    public void requireSurvivalIn(Map<String, Object> found, String name) {
        JavaValues.difference(values, found).ifPresent(lost -> {
            throw new StoreException(
                    line,
                    name + "." + lost.path() + " did not survive being stored: the Background says "
                            + Json.describe(lost.expected()) + ", and the database holds "
                            + Json.describe(lost.actual()));
        });
    }
}
