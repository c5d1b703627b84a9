package dev.restory.support.check;

import dev.restory.support.check.Subject.Kind;

/** The parts of a response that a check can be about, in the manner of {@code MockMvcResultMatchers}. */
public final class Subjects {

    private Subjects() {}

    public static Subject status() {
        return of(Kind.STATUS, "");
    }

    public static Subject location() {
        return of(Kind.LOCATION, "");
    }

    public static Subject contentType() {
        return of(Kind.CONTENT_TYPE, "");
    }

    public static Subject response() {
        return of(Kind.RESPONSE, "");
    }

    public static Subject field(String path) {
        return of(Kind.FIELD, path);
    }

    public static Subject header(String name) {
        return of(Kind.HEADER, name);
    }

    public static Subject cookie(String name) {
        return of(Kind.COOKIE, name);
    }

    public static Subject link(String relation) {
        return of(Kind.LINK, relation);
    }

    public static Subject xpath(String expression) {
        return of(Kind.XPATH, expression);
    }

    public static Subject view() {
        return of(Kind.VIEW, "");
    }

    public static Subject redirect() {
        return of(Kind.REDIRECT, "");
    }

    public static Subject forward() {
        return of(Kind.FORWARD, "");
    }

    public static Subject model(String path) {
        return of(Kind.MODEL, path);
    }

    public static Subject errorsOn(String path) {
        return of(Kind.ERRORS, path);
    }

    public static Subject flash(String path) {
        return of(Kind.FLASH, path);
    }

    public static Subject session(String path) {
        return of(Kind.SESSION, path);
    }

    public static Subject events() {
        return of(Kind.EVENTS, "");
    }

    public static Subject exception() {
        return of(Kind.EXCEPTION, "");
    }

    public static Subject handler() {
        return of(Kind.HANDLER, "");
    }

    public static Subject page() {
        return of(Kind.PAGE, "");
    }

    public static Subject pageTitle() {
        return of(Kind.PAGE_TITLE, "");
    }

    public static Subject pageAddress() {
        return of(Kind.PAGE_ADDRESS, "");
    }

    public static Subject element(String selector) {
        return of(Kind.ELEMENT, selector);
    }

    public static Subject input(String label) {
        return of(Kind.INPUT, label);
    }

    private static Subject of(Kind kind, String name) {
        return new Subject(kind, name, false, false);
    }
}
