package dev.restory.support.json;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Hints for a name that nothing answers to. */
public final class Spelling {

    private static final int LISTED = 20;

    private Spelling() {}

    /** Gives {@code did you mean 'price'?} if a known name is near, and else {@code known: a, b, c}. */
    public static String suggest(String written, Collection<String> known) {
        List<String> names = known.stream().distinct().sorted().toList();
        Optional<String> nearest = nearest(written, names);
        if (nearest.isPresent()) {
            return "did you mean '" + nearest.get() + "'?";
        }
        if (names.size() > LISTED) {
            return "known: " + String.join(", ", names.subList(0, LISTED)) + " and " + (names.size() - LISTED)
                    + " more";
        }
        return "known: " + (names.isEmpty() ? "none" : String.join(", ", names));
    }

    /** The known name that this one is most likely a misspelling of. */
    public static Optional<String> nearest(String written, Collection<String> known) {
        String nearest = null;
        int least = Math.max(1, written.length() / 3) + 1;
        for (String name : known) {
            int distance = distance(letters(written), letters(name));
            if (distance < least && distance < written.length()) {
                nearest = name;
                least = distance;
            }
        }
        return Optional.ofNullable(nearest);
    }

    /** A name without its letter case and separators. */
    public static String letters(String name) {
        return name.toLowerCase(Locale.ROOT).replace("_", "").replace("-", "");
    }

    /** Counts the insertions, removals, changes and swaps of neighbours between two names. */
    private static int distance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int change = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(change, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
