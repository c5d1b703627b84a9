package dev.restory.support.data;

/** A value that depends on the data or on bound names. Any other object is a JSON value as it stands. */
interface Value {

    Object in(Scope scope);

    /** What its patches start from. */
    default Object origin() {
        return this;
    }
}
