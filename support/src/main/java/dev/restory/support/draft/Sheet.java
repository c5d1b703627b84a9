package dev.restory.support.draft;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One drafted feature, which is written out anew each time that a claim has changed. */
final class Sheet {

    private static final int WIDTH = 120;
    private static final Pattern LONG_VALUE =
            Pattern.compile("(.*? (?:with|as|be|contain|exactly)) ((?:[{\\[]|\\$mergePatch\\().*[^'])");

    final List<String> head = new ArrayList<>();
    final List<Claim> background = new ArrayList<>();
    final List<String> logins = new ArrayList<>();
    final List<Scene> scenes = new ArrayList<>();

    private final List<String> lines = new ArrayList<>();
    private final Map<Integer, Place> places = new HashMap<>();

    /** What a line was written from. Each part may be null. */
    record Place(Scene scene, Claim claim, List<String> row) {}

    Place at(int line) {
        return places.getOrDefault(line, new Place(null, null, null));
    }

    String write() {
        lines.clear();
        places.clear();
        lines.addAll(head);
        if (background.stream().anyMatch(claim -> claim.text() != null)) {
            lines.addAll(List.of("", "  Background:"));
            steps(null, background);
        }
        lines.addAll(logins);
        scenes.stream().filter(Scene::isShown).forEach(this::scene);
        return String.join("\n", lines) + "\n";
    }

    private void add(String line, Place place) {
        lines.add(line);
        places.put(lines.size(), place);
    }

    private void scene(Scene scene) {
        Place place = new Place(scene, null, null);
        lines.add("");
        scene.comments.forEach(comment -> lines.add("  # " + comment));
        int first = lines.size();
        if (scene.isDisabled || scene.isAppOnly) {
            add(scene.isDisabled ? "  @disabled" : "  @app-only", place);
        }
        add("  Scenario" + (scene.examples.isEmpty() ? "" : " Outline") + ": " + scene.title, place);
        steps(scene, scene.claims);
        if (!scene.examples.isEmpty()) {
            lines.add("");
            add("    Examples:", place);
            table(List.of(List.copyOf(scene.examples.keySet()), List.copyOf(scene.examples.values())), place);
        }
        if (scene.isBroken) {
            lines.subList(first, lines.size())
                    .replaceAll(line -> ("  #" + line.replaceFirst("^ ", "")).stripTrailing());
        }
    }

    private void steps(Scene scene, List<Claim> claims) {
        String previous = null;
        for (Claim claim : claims) {
            // Right under a table, a comment that starts with a number would be a footnote.
            claim.comments().forEach(comment -> lines.add("    # " + comment));
            if (claim.text() != null) {
                Place place = new Place(scene, claim, null);
                step("    " + (claim.keyword().equals(previous) ? "And" : claim.keyword()) + " ", claim.text(), place);
                table(claim.table(), place);
                previous = claim.keyword();
            }
        }
    }

    private void step(String start, String text, Place place) {
        Matcher value = LONG_VALUE.matcher(text);
        if (start.length() + text.length() <= WIDTH || !value.matches() || text.endsWith(" in any order")) {
            (start + text).lines().forEach(line -> add(line, place));
            return;
        }
        add(start + value.group(1), place);
        add("      \"\"\"", place);
        String line = "     ";
        for (String field : value.group(2).split("(?<=,) (?=\"[^\"]*\": )")) {
            if (line.length() + field.length() >= WIDTH && !line.isBlank()) {
                add(line, place);
                line = "      ";
            }
            line += " " + field;
        }
        add(line, place);
        add("      \"\"\"", place);
    }

    private void table(List<List<String>> rows, Place place) {
        UnaryOperator<String> escaped = cell ->
                cell.replaceAll("\\\\(?=[\\\\|n]|$)|(?<=\\\\)\\\\", "\\\\\\\\").replace("|", "\\|");
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder("      |");
            for (int column = 0; column < row.size(); column++) {
                int at = column;
                int width = rows.stream()
                        .mapToInt(it -> escaped.apply(it.get(at)).length())
                        .max()
                        .orElseThrow();
                line.append((" %-" + Math.max(1, width) + "s |").formatted(escaped.apply(row.get(at))));
            }
            add(line.toString(), new Place(place.scene(), place.claim(), row == rows.get(0) ? null : row));
        }
    }
}
