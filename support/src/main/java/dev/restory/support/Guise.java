package dev.restory.support;

/** The credentials with which an actor makes a call. */
public enum Guise {
    OWN,
    /** None yet: this is the call by which the actor signs in. */
    SIGNING_IN,
    ANONYMOUS,
    /** Of the actor's kind, and meaningless. */
    NONSENSE,
    /** The actor's own, with a few characters changed. */
    FORGED
}
