package com.example.helpdesk;

/** Gives each linter something to find, which shows that it ran. */
final class Planted {
    private Planted() {}

    static String decode(byte[] bytes) {
        return new StringBuffer(new String(bytes)).toString();
    }
}
