package dev.restory.support.store;

import java.util.Map;

/**
 * One row of a Background.
 *
 * @param line its line in the feature
 * @param values JSON values by field, the id among them; another model's document is a {@link Reference}
 */
public record Row(int line, Map<String, Object> values) {}
