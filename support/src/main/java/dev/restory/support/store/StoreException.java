package dev.restory.support.store;

/** The application cannot hold or show what a feature states. The message is written for the feature's author. */
public final class StoreException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    private final int line;

    /** A fault at the given line of the feature; 0 leaves the choice of line to the test. */
    public StoreException(int line, String message) {
        this(line, message, null);
    }

    public StoreException(int line, String message, Throwable cause) {
        super(message, cause);
        this.line = line;
    }

    public int line() {
        return line;
    }
}
