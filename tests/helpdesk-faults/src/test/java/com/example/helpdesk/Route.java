package com.example.helpdesk;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Locale;
import org.springframework.util.AntPathMatcher;

/** The operations that faults are planted in. */
enum Route {
    REGISTER("POST", "/api/users"),
    OPEN("POST", "/api/tickets"),
    LIST("GET", "/api/tickets"),
    READ("GET", "/api/tickets/{code}"),
    EDIT("PUT", "/api/tickets/{code}"),
    SOLVE("POST", "/api/tickets/{code}/solve"),
    REOPEN("POST", "/api/tickets/{code}/reopen"),
    CLOSE("POST", "/api/tickets/{code}/close"),
    COMMENT("POST", "/api/tickets/{code}/comments"),
    RETRACT("DELETE", "/api/tickets/{code}/comments/{id}");

    final String method;
    final String path;

    Route(String method, String path) {
        this.method = method;
        this.path = path;
    }

    /** A method that no route has counts for the route of its path. */
    boolean takes(HttpServletRequest request) {
        return List.of(method, "PATCH").contains(request.getMethod())
                && new AntPathMatcher().match(path, request.getRequestURI());
    }

    /** The operation's name in the feature. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
