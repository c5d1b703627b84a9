package dev.restory.support.check;

import java.io.Serializable;
import java.util.Arrays;
import org.opentest4j.AssertionFailedError;

/** The failure of a derived test whose changed request got a status that points to a fault in handling errors. */
public final class Mishandling extends AssertionFailedError {

    private static final long serialVersionUID = 1L;

    private final Symptom symptom;

    /** The exception is the simple name of what the application threw, or empty. */
    public record Symptom(int status, String exception) implements Serializable {}

    public Mishandling(String message, Object expected, Object actual, Throwable cause, Symptom symptom) {
        super(message, expected, actual, cause);
        this.symptom = symptom;
    }

    public Symptom symptom() {
        return symptom;
    }

    /** The same failure with a further line, and without the application's stack trace. */
    public Mishandling shortened(String line) {
        Mishandling copy = new Mishandling(
                getMessage() + line, getExpected().getValue(), getActual().getValue(), null, symptom);
        copy.setStackTrace(Arrays.copyOf(getStackTrace(), Math.min(3, getStackTrace().length)));
        return copy;
    }
}
