package dev.restory.support.guard;

/** A database that is not known to be disposable. The message says all; where the guard met it is of no use. */
final class DatabaseRefusedException extends IllegalStateException {

    private static final long serialVersionUID = 1L;

    DatabaseRefusedException(String message) {
        super(message);
    }

    @Override
    public Throwable fillInStackTrace() {
        return this;
    }
}
