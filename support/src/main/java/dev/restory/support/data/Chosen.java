package dev.restory.support.data;

import dev.restory.support.json.Json;
import dev.restory.support.json.Wildcard;

/** A value that the server chooses. The mock chooses this one. */
public record Chosen(Object plain) implements Wildcard {

    /** The value with the mock's choices in it. */
    public static Object madeIn(Object json) {
        return Json.replacing(json, wildcard -> wildcard instanceof Chosen ? madeIn(wildcard.plain()) : wildcard);
    }

    @Override
    public boolean accepts(Object actual) {
        return actual != Json.ABSENT;
    }

    @Override
    public String toString() {
        return "a value of the server's choice";
    }
}
