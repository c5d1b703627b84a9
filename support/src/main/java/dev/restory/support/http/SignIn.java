package dev.restory.support.http;

import java.util.List;

/**
 * Who an actor is.
 *
 * @param password null for a test user, who has the roles instead
 * @param form the URI of the sign-in form, or null for HTTP Basic
 * @param claims those of a token, as JSON; else null
 * @param isLoaded whether a test user is the principal that the application loads by that name
 */
public record SignIn(
        int line, String user, String password, String form, List<String> roles, String claims, boolean isLoaded) {

    public SignIn(int line, String user, String password, String form, List<String> roles) {
        this(line, user, password, form, roles, null, false);
    }

    /** Whether the principal is a plain one of Spring Security's, whatever the application's own is. */
    public boolean isPlainTestUser() {
        return password == null && claims == null && !isLoaded;
    }
}
