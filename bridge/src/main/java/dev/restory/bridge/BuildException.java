package dev.restory.bridge;

/** Ends a build. The message is written for the user. */
public final class BuildException extends Exception {

    private static final long serialVersionUID = 1L;

    private final boolean internal;

    public BuildException(String message) {
        this(message, null);
    }

    BuildException(String message, Throwable cause) {
        this(message, cause, false);
    }

    private BuildException(String message, Throwable cause, boolean internal) {
        super(message, cause);
        this.internal = internal;
    }

    static BuildException internal(String message) {
        return internal(message, null);
    }

    static BuildException internal(String message, Throwable cause) {
        return new BuildException(message, cause, true);
    }

    /** Whether Restory could not run, as opposed to finding a fault in the project. */
    public boolean isInternal() {
        return internal;
    }
}
