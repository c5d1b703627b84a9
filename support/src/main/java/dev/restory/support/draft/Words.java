package dev.restory.support.draft;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/** Names, from Java's way of writing them to a feature's. */
final class Words {

    private Words() {}

    /** {@code addPetToOwner} gives {@code add pet to owner}. An abbreviation keeps its capitals. */
    static String spaced(String name) {
        return Stream.of(name.split("[_\\W]+|(?<=[a-z\\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])"))
                .map(word -> word.matches("[A-Z\\d]{2,}") ? word : word.toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(" "));
    }

    static String sentence(String name) {
        return StringUtils.capitalize(spaced(name));
    }

    /** {@code start_date} and {@code START_DATE} give {@code startDate}. */
    static String camel(String name) {
        String[] words = spaced(name).toLowerCase(Locale.ROOT).split(" ");
        return StringUtils.uncapitalize(
                Stream.of(words).map(StringUtils::capitalize).collect(Collectors.joining()));
    }

    /** A guess, to match words by. {@link Plurals} names the models. */
    static String singular(String name) {
        return name.replaceFirst("ies$", "y")
                .replaceFirst("(?<=ss|us|x|ch|sh)es$", "")
                .replaceFirst("(?<![sui])s$", "");
    }

    static String withArticle(String noun) {
        return (noun.matches("[AEIO].*|U[^s].*") ? "an " : "a ") + noun;
    }

    /** In lower case, and without anything else. */
    static String letters(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z\\d]", "");
    }

    static boolean fits(String name, String pattern) {
        return letters(name).matches(pattern);
    }

    static String oneLine(String text) {
        String line =
                text.replaceAll("[\\s\\p{Cntrl}\\u0085\\u2028\\u2029]+", " ").strip();
        return line.length() > 200 ? line.substring(0, 200).replaceFirst("\\p{Cs}$", "") + " ..." : line;
    }
}
