package com.example.rentit;

/**
 * One thing that RentIT does wrong, for one operation in one state.
 *
 * @param detail what the kind needs to know
 * @param caughtBy how the name of the generated test that must find it starts
 */
record Fault(Kind kind, Pair pair, String detail, String caughtBy) {

    enum Kind {
        /** The order is treated as if it had the status in the detail. */
        ALLOWED,
        REFUSED,
        /** The refusal runs the SQL in the detail. */
        REFUSAL_WRITES,
        /** The order's column in the detail keeps its value. */
        COLUMN_NOT_SAVED,
        /** The table in the detail loses its new row. */
        ROW_NOT_SAVED,
        EXTENSION_NOT_REMOVED,
        CRASH,
        LINK_HIDDEN,
        /** For this kind and those below, the detail is the link's URI. */
        LINK_OFFERED,
        LINK_TO_ANOTHER_ORDER,
        LINK_TO_ANOTHER_OPERATION,
        LINK_TO_ANOTHER_HOST;

        boolean isInALink() {
            return name().startsWith("LINK_");
        }
    }

    @Override
    public String toString() {
        return (kind + " " + pair + " " + detail).strip();
    }
}
