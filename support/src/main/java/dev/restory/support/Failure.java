package dev.restory.support;

import dev.restory.support.check.Mishandling;
import dev.restory.support.feature.Source;
import java.util.Arrays;
import java.util.stream.Stream;
import org.opentest4j.AssertionFailedError;

/** A failure in the feature's terms: the step, then labelled lines. */
final class Failure {

    private static final int LABEL_WIDTH = 10;

    private final int line;
    private final StringBuilder details = new StringBuilder();
    private Throwable cause;
    private String expected;
    private String actual;
    private Mishandling.Symptom symptom;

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

    /** An IDE shows the first pair side by side. */
    Failure comparing(String wanted, String found) {
        if (expected == null) {
            expected = wanted;
            actual = found;
        }
        return with("expected", wanted).with("actual", found);
    }

    Failure problem(RuntimeException exception) {
        return with("problem", String.valueOf(exception.getMessage())).causedBy(exception.getCause());
    }

    Failure showing(Mishandling.Symptom shown) {
        symptom = shown;
        return this;
    }

    Failure causedBy(Throwable thrown) {
        cause = cause == null ? thrown : cause;
        return this;
    }

    /** {@code row} is the line of the Examples row, or 0. */
    AssertionError toError(Source source, int row) {
        String message = source.quote(line, row) + details;
        AssertionError error = expected == null
                ? new AssertionFailedError(message, cause)
                : symptom == null
                        ? new AssertionFailedError(message, expected, actual, cause)
                        : new Mishandling(message, expected, actual, cause, symptom);
        // The trace starts at the step, and goes on in the generated test.
        StackTraceElement step = new StackTraceElement("Feature", "step", source.file(), line);
        Stream<StackTraceElement> callers = Arrays.stream(error.getStackTrace())
                .filter(frame -> !frame.getClassName().startsWith(Failure.class.getPackageName() + "."));
        error.setStackTrace(Stream.concat(Stream.of(step), callers).toArray(StackTraceElement[]::new));
        return error;
    }
}
