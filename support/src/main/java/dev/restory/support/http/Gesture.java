package dev.restory.support.http;

import dev.restory.support.data.Scope;

/** What an actor does in a browser. */
public interface Gesture {

    /** The exchange that brought the page which is now shown. Each of the browser's requests has the defaults. */
    Exchange make(Client client, Request defaults, Scope scope);
}
