package dev.restory.support.mock.rules;

/**
 * A place in the order in which the cases of a route are tried. The generator decides that order.
 *
 * @param rank of two turns with one rank, the caller's own example comes first, and else the earlier case
 * @param rule the Background of the Rule to whose tests it is limited, or 0
 * @param needsMarks whether the request must have just the case's marks
 */
public record Turn(int rank, Trigger trigger, int rule, boolean needsMarks) {

    /** What makes a case answer in its turn. */
    public enum Trigger {
        /** The request is another case's example, and this one's conditions hold for it now but not on the Background. */
        NEW_CONDITION,
        EXAMPLE_AND_CONDITION,
        EXAMPLE,
        /** The request is the case's example, and comes from the case's actor. */
        OWN_EXAMPLE,
        CONDITION,
        /** Of the cases with this rank, the one whose marks are nearest. */
        NEAREST,
        OTHERWISE;

        boolean needsExample() {
            return this == EXAMPLE || this == EXAMPLE_AND_CONDITION || this == OWN_EXAMPLE;
        }
    }

    public static Turn byNewCondition(int rank) {
        return new Turn(rank, Trigger.NEW_CONDITION, 0, false);
    }

    public static Turn byExampleAndCondition(int rank) {
        return new Turn(rank, Trigger.EXAMPLE_AND_CONDITION, 0, false);
    }

    public static Turn byExample(int rank) {
        return new Turn(rank, Trigger.EXAMPLE, 0, false);
    }

    public static Turn byOwnExample(int rank) {
        return new Turn(rank, Trigger.OWN_EXAMPLE, 0, false);
    }

    public static Turn byCondition(int rank) {
        return new Turn(rank, Trigger.CONDITION, 0, false);
    }

    public static Turn ifNearest(int rank) {
        return new Turn(rank, Trigger.NEAREST, 0, false);
    }

    public static Turn otherwise(int rank) {
        return new Turn(rank, Trigger.OTHERWISE, 0, false);
    }

    public Turn withJustItsMarks() {
        return new Turn(rank, trigger, rule, true);
    }

    public Turn inRule(int background) {
        return new Turn(rank, trigger, background, needsMarks);
    }
}
