package dev.restory.support.mock.rules;

/**
 * A place in the order in which the cases of a route are tried. The generator decides that order.
 *
 * @param rank of two turns with one rank, that of the earlier case comes first
 * @param rule the Background of the Rule to whose tests it is limited, or 0
 */
public record Turn(int rank, int rule, boolean needsExample, boolean needsCondition) {

    public static Turn byExampleAndCondition(int rank) {
        return new Turn(rank, 0, true, true);
    }

    public static Turn byExample(int rank) {
        return new Turn(rank, 0, true, false);
    }

    public static Turn byCondition(int rank) {
        return new Turn(rank, 0, false, true);
    }

    public static Turn otherwise(int rank) {
        return new Turn(rank, 0, false, false);
    }

    public Turn inRule(int background) {
        return new Turn(rank, background, needsExample, needsCondition);
    }
}
