package dev.restory.support;

import dev.restory.support.feature.Source;
import java.util.Arrays;

/** A failure in the feature's terms: the step, then labelled lines. */
final class Failure {

    private static final int LABEL_WIDTH = 10;

    private final int line;
    private final StringBuilder details = new StringBuilder();
    private Throwable cause;

    Failure(int line) {
        this.line = line;
    }

    /** Leaves an empty text out. */
    Failure with(String label, String text) {
        if (!text.isEmpty()) {
            String margin = "\n" + " ".repeat(2 + LABEL_WIDTH);
            details.append("\n  ")
                    .append(label)
                    .append(" ".repeat(LABEL_WIDTH - label.length()))
                    .append(text.replace("\n", margin));
        }
        return this;
    }

    Failure comparing(String expected, String actual) {
        return with("expected", expected).with("actual", actual);
    }

    Failure problem(RuntimeException exception) {
        return with("problem", String.valueOf(exception.getMessage())).causedBy(exception.getCause());
    }

    Failure causedBy(Throwable thrown) {
        cause = cause == null ? thrown : cause;
        return this;
    }

    /** {@code row} is the line of the Examples row, or 0. */
    AssertionError toError(Source source, int row) {
        AssertionError error = new AssertionError(source.quote(line, row) + details, cause);
        // The trace starts in the generated test, which is where a reader's IDE should take them.
        error.setStackTrace(Arrays.stream(error.getStackTrace())
                .filter(frame -> !frame.getClassName().startsWith(Failure.class.getPackageName() + "."))
                .toArray(StackTraceElement[]::new));
        return error;
    }
}
