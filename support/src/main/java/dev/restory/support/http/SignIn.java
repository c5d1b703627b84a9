package dev.restory.support.http;

import java.util.List;

/**
 * Who an actor is.
 *
 * @param password null for a test user, who has the roles instead
 * @param form the URI of the sign-in form, or null for HTTP Basic
 */
public record SignIn(int line, String user, String password, String form, List<String> roles) {}
