package dev.restory.support.data;

import java.util.stream.Stream;

/** A value that depends on the data or on bound names. Any other object is a JSON value as it stands. */
interface Value {

    Object in(Scope scope);

    /** What its patches start from. */
    default Object origin() {
        return this;
    }

    /** Its placeholders and expressions that come to nothing inside a text. */
    default Stream<Object> gapsIn(Scope scope) {
        return Stream.empty();
    }
}
