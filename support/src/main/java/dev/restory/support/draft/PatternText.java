package dev.restory.support.draft;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes up a text for a Java pattern. It passes over look-arounds, so the caller checks what it gets. */
final class PatternText {

    private static final String ALPHABET =
            "abcdefghijklmnopqrstuvwxyz1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ-_.@ +/:!#$%&*";
    private static final Pattern ATOM = Pattern.compile("\\[\\^?]?(\\\\.|\\[[^]]*]|[^]])*]|\\\\[pP]\\{[^}]*}|\\\\.|.");
    private static final Pattern COUNT = Pattern.compile("(?:([?*+])|\\{(\\d+)(,\\d*)?})[?+]?");

    private final String pattern;
    private final int repeats;
    private int turn;
    private int at;

    private PatternText(String pattern, int variant, int repeats) {
        this.pattern = pattern;
        this.turn = variant * 3;
        this.repeats = repeats;
    }

    /** Texts of growing length, which differ from those of another variant where the pattern lets them. */
    static Stream<String> of(String pattern, int variant) {
        return IntStream.of(4, 1, 8, 16).mapToObj(repeats -> new PatternText(pattern, variant, repeats).branches());
    }

    /** Reads up to the end of a group, and gives the text of its first branch. */
    private String branches() {
        StringBuilder text = new StringBuilder();
        String first = null;
        while (at < pattern.length() && pattern.charAt(at) != ')') {
            if (pattern.charAt(at) == '|') {
                first = first == null ? text.toString() : first;
                at++;
            } else {
                text.append(repeated());
            }
        }
        return first == null ? text.toString() : first;
    }

    private String repeated() {
        int start = at;
        StringBuilder text = new StringBuilder(atom());
        Matcher count = COUNT.matcher(pattern).region(at, pattern.length());
        if (!count.lookingAt()) {
            return text.toString();
        }
        int times =
                count.group(2) != null ? Integer.parseInt(count.group(2)) : "+".equals(count.group(1)) ? repeats : 0;
        for (int i = 1; i < times; i++) {
            at = start;
            text.append(atom());
        }
        at = count.end();
        return times == 0 ? "" : text.toString();
    }

    private String atom() {
        if (pattern.charAt(at) == '(') {
            Matcher opening = Pattern.compile("\\((\\?(<?[=!]|<\\w+>|[a-z-]*:?))?")
                    .matcher(pattern)
                    .region(at, pattern.length());
            opening.lookingAt();
            at = opening.end();
            String text = branches();
            at = Math.min(at + 1, pattern.length());
            return opening.group().matches(".*[=!]") ? "" : text;
        }
        Matcher atom = ATOM.matcher(pattern).region(at, pattern.length());
        at = atom.lookingAt() ? atom.end() : at + 1;
        try {
            List<String> fitting = Stream.of(ALPHABET.split(""))
                    .filter(Pattern.compile(atom.group()).asMatchPredicate())
                    .limit(10)
                    .toList();
            return fitting.isEmpty()
                    ? atom.group().replaceAll("^[$^]$|\\\\[a-zA-Z]?", "")
                    : fitting.get(turn++ % fitting.size());
        } catch (IllegalArgumentException | IllegalStateException noAtom) {
            return "";
        }
    }
}
