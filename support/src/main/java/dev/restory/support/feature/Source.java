package dev.restory.support.feature;

import java.util.List;
import java.util.function.Supplier;

/**
 * The file that a feature came from.
 *
 * @param steps lines of the form {@code 52 When ...}, or {@code 52/59 When ...} as the row on line 59 reads the step
 */
public record Source(String file, Supplier<List<String>> steps) {

    /** The place and the text of a step, as one Examples row reads it; 0 is no row. A table's line quotes its step. */
    public String quote(int line, int row) {
        String text = "";
        for (String step : String.join("", steps.get()).split("\n")) {
            String[] place = step.substring(0, Math.max(0, step.indexOf(' '))).split("/");
            boolean isOfRow = place.length == 1 || place[1].equals(String.valueOf(row));
            if (!step.isEmpty() && Integer.parseInt(place[0]) <= line && isOfRow) {
                text = " " + step.substring(step.indexOf(' '));
            }
        }
        return file + ":" + line + text;
    }
}
