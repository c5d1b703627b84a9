package dev.restory.support.draft;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** A step of a draft, with weaker wordings to fall back on where the tests do not bear it out. */
final class Claim {

    private final String keyword;
    private final List<String> wordings;
    private final List<List<String>> table = new ArrayList<>();
    private final List<String> comments = new ArrayList<>();
    private BooleanSupplier condition = () -> true;
    private boolean mayGo;
    private int level;

    /** The strongest wording comes first. */
    Claim(String keyword, String... wordings) {
        this.keyword = keyword;
        this.wordings = Stream.of(wordings).distinct().toList();
    }

    /** Lets it be left out when no wording holds. */
    Claim optional() {
        mayGo = true;
        return this;
    }

    Claim onlyIf(BooleanSupplier holds) {
        condition = holds;
        return this;
    }

    /** The first row is the heading. The cells are spelled already. */
    Claim withTable(List<List<String>> rows) {
        table.addAll(rows);
        return this;
    }

    String keyword() {
        return keyword;
    }

    /** Null if it is left out. */
    String text() {
        return level < wordings.size() && condition.getAsBoolean() && table.size() != 1 ? wordings.get(level) : null;
    }

    boolean isAtItsStrongest() {
        return level == 0 && text() != null;
    }

    List<List<String>> table() {
        return table;
    }

    List<String> comments() {
        return comments;
    }

    /** False if it has no weaker wording. What a reader would miss is said in a comment. */
    boolean retreat(String reason) {
        if (level + 1 >= wordings.size() + (mayGo ? 1 : 0)) {
            return false;
        }
        level++;
        comments.clear();
        if (level == wordings.size() || text().matches(".*( may change| in the mock)")) {
            comments.add("This does not hold: " + Words.oneLine(wordings.get(0)));
            comments.add(reason);
        }
        return true;
    }

    void strike(List<String> row, String reason) {
        if (table.remove(row)) {
            comments.add("The rules of " + row.get(0) + " are left out. " + reason);
        }
    }
}
