package com.example.helpdesk;

import jakarta.servlet.ServletException;
import java.io.IOException;

/**
 * One thing that the application does wrong.
 *
 * @param caughtBy the name of a test that has to fail
 */
record Fault(Kind kind, Route route, String what, String caughtBy, Behaviour behaviour) {

    enum Kind {
        ACCESS,
        ANSWER,
        FIELD_RULE,
        BOUND,
        CRASH,
        STORED_DATA
    }

    /** Takes the place of the plain handling of a request on the route. */
    interface Behaviour {

        void handle(Visit visit) throws IOException, ServletException;
    }

    @Override
    public String toString() {
        return route + " " + what;
    }
}
