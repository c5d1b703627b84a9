package dev.restory.support.draft;

import dev.restory.support.json.Json;
import dev.restory.support.store.Model;
import java.util.List;
import java.util.stream.Stream;

/**
 * Names models so that the compiler reads the same singular out of each plural.
 *
 * @param endings the compiler's own, of which the first that fits counts
 */
record Plurals(List<Ending> endings) {

    record Ending(String plural, String singular) {}

    static Plurals of(Object pairs) {
        return new Plurals(Json.copyOfArray(pairs).stream()
                .map(Json::copyOfArray)
                .map(pair -> new Ending((String) pair.get(0), (String) pair.get(1)))
                .toList());
    }

    /** {@code name} may be a singular or a plural. The model names {@code type} only if its name does not lead there. */
    Model model(String name, String type, boolean isAmbiguous, String idField) {
        String plural = singular(name).equals(name) || name.matches(".*[ui]s") ? plural(name) : name;
        String singular = singular(plural);
        return new Model(singular, plural, isAmbiguous || !singular.equals(name) ? type : null, idField);
    }

    private String singular(String plural) {
        return endings.stream()
                .flatMap(it -> replaced(plural, it.plural(), it.singular()))
                .findFirst()
                .filter(singular -> !singular.isEmpty())
                .orElse(plural);
    }

    /** An irregular ending counts only as a word of its own, or a Human would have the plural Humen. */
    private String plural(String singular) {
        String lastWord = Words.spaced(singular).replaceFirst(".* ", "");
        Stream<String> irregular = endings.stream()
                .filter(it -> it.singular().equals(lastWord) && !it.plural().equals(lastWord))
                .flatMap(it -> replaced(singular, lastWord, it.plural()));
        String regular = singular.matches(".*[^aeiou]y")
                ? singular.replaceFirst("y$", "ies")
                : singular + (singular.matches(".*(s|x|z|ch|sh)") ? "es" : "s");
        return Stream.concat(irregular, Stream.of(regular, singular + "s", singular))
                .filter(plural -> singular(plural).equals(singular))
                .findFirst()
                .orElse(regular);
    }

    /** Nothing if the name has another ending. The letters that both endings share keep their case. */
    private static Stream<String> replaced(String name, String ending, String replacement) {
        int start = name.length() - ending.length();
        int shared = 0;
        while (shared < Math.min(ending.length(), replacement.length())
                && ending.charAt(shared) == replacement.charAt(shared)) {
            shared++;
        }
        return name.regionMatches(true, start, ending, 0, ending.length())
                ? Stream.of(name.substring(0, start + shared) + replacement.substring(shared))
                : Stream.empty();
    }
}
