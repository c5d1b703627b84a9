package com.example.helpdesk;

/** The application's own principal. */
record Caller(long id, User.Role role) {

    boolean isAgent() {
        return role == User.Role.AGENT;
    }

    boolean is(User user) {
        return user.id() == id;
    }
}
