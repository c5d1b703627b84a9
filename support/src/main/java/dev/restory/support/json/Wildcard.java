package dev.restory.support.json;

/** Stands in a value for any that the server may choose. A comparison asks it, and all else sees its plain form. */
public interface Wildcard {

    /** What the mock has in its place. */
    Object plain();

    boolean accepts(Object actual);
}
