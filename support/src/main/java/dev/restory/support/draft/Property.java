package dev.restory.support.draft;

import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A column of a model, or a field or parameter of a request.
 *
 * @param fields those of an object, or the one item of a list
 * @param values those of a choice
 * @param target the name of the class or the table that a reference leads to
 */
record Property(String name, Kind kind, Rules rules, List<Property> fields, List<String> values, String target) {

    enum Kind {
        TEXT,
        WHOLE,
        DECIMAL,
        BOOLEAN,
        DATE,
        DATE_TIME,
        INSTANT,
        TIME,
        UUID,
        CHOICE,
        OBJECT,
        LIST,
        REFERENCE,
        FILE,
        /** No value can be made up for it. */
        UNKNOWN
    }

    /**
     * What is null is not asked for.
     *
     * @param marks the simple names of its annotations, such as {@code Email}
     */
    record Rules(boolean isRequired, BigDecimal min, BigDecimal max, String pattern, Set<String> marks) {

        static final Rules NONE = new Rules(false, null, null, null, Set.of());
        static final Rules REQUIRED = new Rules(true, null, null, null, Set.of());

        boolean has(String... any) {
            return Stream.of(any).anyMatch(marks::contains);
        }
    }

    Property(String name, Kind kind, Rules rules) {
        this(name, kind, rules, List.of(), List.of(), null);
    }

    Property named(String other) {
        return new Property(other, kind, rules, fields, values, target);
    }

    /** The item of a list, and else this. */
    Property single() {
        return kind == Kind.LIST ? fields.get(0) : this;
    }

    boolean isSecret() {
        return Words.fits(name, ".*(password|passwd|pwd).*");
    }

    boolean isNamedAsAState() {
        return (kind == Kind.CHOICE || kind == Kind.TEXT) && Words.fits(name, ".*(status|stage|phase)|.+state")
                || kind == Kind.CHOICE && Words.fits(name, "state");
    }
}
