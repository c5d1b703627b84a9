package dev.restory.support.feature;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The file that a feature came from.
 *
 * @param steps lines of the form {@code 52 When ...}, or {@code 52/59 When ...} as the row on line 59 reads the step
 */
public record Source(String file, Supplier<List<String>> steps) {

    /** The place and the text of a step, as one Examples row reads it; 0 is no row. */
    public String quote(int line, int row) {
        List<String> lines = List.of(String.join("", steps.get()).split("\n"));
        Optional<String> text = Stream.of(line + "/" + row + " ", line + " ")
                .flatMap(start -> lines.stream().filter(step -> step.startsWith(start)))
                .findFirst();
        return file + ":" + line
                + text.map(step -> " " + step.substring(step.indexOf(' '))).orElse("");
    }
}
