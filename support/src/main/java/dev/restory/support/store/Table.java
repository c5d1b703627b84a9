package dev.restory.support.store;

import java.util.List;

/**
 * The rows of one model in a Background.
 *
 * @param line the feature's line that names the model
 */
public record Table(Model model, int line, List<Row> rows) {

    /** Those that any of its rows has. */
    public Fields fields() {
        Fields fields = new Fields();
        rows.forEach(row -> fields.add(row.values()));
        return fields;
    }
}
