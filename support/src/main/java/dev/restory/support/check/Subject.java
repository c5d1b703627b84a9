package dev.restory.support.check;

import dev.restory.support.http.Exchange;
import dev.restory.support.json.Json;
import java.util.EnumSet;
import java.util.Set;

/** A part of a response. Each verb makes a {@link Check} of it. */
public record Subject(Kind kind, String name, boolean negated, boolean isEach) {

    /** The kinds of subject. */
    public enum Kind {
        STATUS,
        LOCATION,
        CONTENT_TYPE,
        RESPONSE,
        FIELD,
        HEADER,
        COOKIE,
        LINK,
        XPATH,
        VIEW,
        REDIRECT,
        FORWARD,
        MODEL,
        ERRORS,
        FLASH,
        SESSION,
        EVENTS,
        EXCEPTION,
        HANDLER,
        PAGE,
        PAGE_TITLE,
        PAGE_ADDRESS,
        ELEMENT,
        INPUT;

        private static final Set<Kind> INSIDES =
                EnumSet.of(VIEW, FORWARD, MODEL, ERRORS, FLASH, SESSION, EXCEPTION, HANDLER);
        private static final Set<Kind> ON_PAGE = EnumSet.range(PAGE, INPUT);

        /** Whether it looks inside the server, where only the application can be checked. */
        public boolean isInternal() {
            return INSIDES.contains(this) || isOnPage();
        }

        /** Whether only a transport inside the server can read it. */
        public boolean isInsideTheServer() {
            return INSIDES.contains(this);
        }

        boolean isOnPage() {
            return ON_PAGE.contains(this);
        }
    }

    /** Its value as JSON, or {@link Json#ABSENT}. */
    public Object valueIn(Exchange exchange) {
        return new SubjectReader(this, exchange).value(Verb.EXIST, Json.ABSENT, true);
    }

    public Subject not() {
        return new Subject(kind, name, true, isEach);
    }

    /** Makes a check one on each of its matches. */
    public Subject each() {
        return new Subject(kind, name, negated, true);
    }

    public Check is(Object value) {
        return new Check(this, Verb.BE, value);
    }

    public Check isExactly(Object value) {
        return new Check(this, Verb.BE_EXACTLY, value);
    }

    public Check isInAnyOrder(Object value) {
        return new Check(this, Verb.BE_IN_ANY_ORDER, value);
    }

    public Check isExactlyInAnyOrder(Object value) {
        return new Check(this, Verb.BE_EXACTLY_IN_ANY_ORDER, value);
    }

    public Check contains(Object value) {
        return new Check(this, Verb.CONTAIN, value);
    }

    public Check hasUri(Object uri) {
        return new Check(this, Verb.HAVE_URI, uri);
    }

    public Check matches(Object regex) {
        return new Check(this, Verb.MATCH, regex);
    }

    public Check hasItems(Object count) {
        return new Check(this, Verb.HAVE_ITEMS, count);
    }

    public Check exists() {
        return new Check(this, Verb.EXIST, null);
    }

    public Check isNumber() {
        return new Check(this, Verb.BE_OF_TYPE, "number");
    }

    public Check isString() {
        return new Check(this, Verb.BE_OF_TYPE, "string");
    }

    public Check isBoolean() {
        return new Check(this, Verb.BE_OF_TYPE, "boolean");
    }

    public Check isList() {
        return new Check(this, Verb.BE_OF_TYPE, "list");
    }

    public Check isObject() {
        return new Check(this, Verb.BE_OF_TYPE, "object");
    }

    public Check isGreaterThan(Object value) {
        return new Check(this, Verb.BE_GREATER, value);
    }

    public Check isLessThan(Object value) {
        return new Check(this, Verb.BE_LESS, value);
    }
}
