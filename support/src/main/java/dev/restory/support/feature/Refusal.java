package dev.restory.support.feature;

/** The calls that a Background can say how to turn down, in the order in which the mock looks at them. */
public enum Refusal {
    ANONYMOUS(401),
    MISSING(404),
    FORBIDDEN(403),
    WRONG_STATE(409),
    INVALID(400);

    private final int usualStatus;

    Refusal(int usualStatus) {
        this.usualStatus = usualStatus;
    }

    int usualStatus() {
        return usualStatus;
    }
}
