package dev.restory.support.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.web.util.HtmlUtils;

/** A feature's results as pieces of the report. */
final class Results {

    /** A run in which everything fails must leave a page that a browser opens. */
    private static final int MOST_SHOWN = 25;

    private final String feature;
    private final Map<String, Map<String, List<Result>>> targets = new LinkedHashMap<>();

    /** The mock comes last among the targets. */
    Results(String feature, Map<String, List<Result>> byTarget) {
        this.feature = feature;
        byTarget.forEach(
                (target, results) -> targets.put(target, results.stream().collect(Collectors.groupingBy(Result::key))));
        targets.values().removeIf(Map::isEmpty);
    }

    private String each(Function<String, String> html) {
        return targets.keySet().stream().map(html).collect(Collectors.joining());
    }

    /** The first word says what a place shows, and the others are the keys of its tests. */
    String html(List<String> words) {
        List<String> keys = words.subList(1, words.size());
        return switch (words.get(0)) {
            case "total" -> each(target -> total(target, targets.get(target)));
            case "mark" -> mark(keys);
            default -> each(target -> list(target, among(targets.get(target), keys)));
        };
    }

    private static List<Result> among(Map<String, List<Result>> results, Collection<String> keys) {
        return keys.stream()
                .distinct()
                .flatMap(key -> results.getOrDefault(key, List.of()).stream())
                .toList();
    }

    private static List<Result> with(Result.Status status, List<Result> results) {
        return results.stream().filter(result -> result.status() == status).toList();
    }

    private static String counts(List<Result> results) {
        return Stream.of(Result.Status.values())
                .filter(status -> !with(status, results).isEmpty())
                .map(status -> {
                    String word = status.name().toLowerCase(Locale.ROOT);
                    return "<b class=\"" + word + "\">" + with(status, results).size() + " " + word + "</b>";
                })
                .collect(Collectors.joining(", "));
    }

    private static String total(String target, Map<String, List<Result>> results) {
        return "<p>Last run on the " + target + ": " + counts(among(results, results.keySet())) + "</p>";
    }

    /** The mock counts only where nothing real has run. */
    private String mark(List<String> keys) {
        List<Result> results = new ArrayList<>();
        for (String target : targets.keySet()) {
            results.addAll("mock".equals(target) && targets.size() > 1 ? List.of() : among(targets.get(target), keys));
            List<Result> failed = with(Result.Status.FAILED, results);
            if (!failed.isEmpty()) {
                return "<a class=\"mark failed\" href=\"#" + anchor(target, failed.get(0)) + "\">&#10007; failed</a>";
            }
        }
        boolean hasPassed = !with(Result.Status.PASSED, results).isEmpty();
        String mark = hasPassed
                ? "<span class=\"mark passed\">&#10003; passed</span>"
                : "<span class=\"mark skipped\">skipped</span>";
        return results.isEmpty() ? "" : mark;
    }

    private String anchor(String target, Result result) {
        return target + "-" + feature + "-" + result.key();
    }

    private String list(String target, List<Result> results) {
        if (results.isEmpty()) {
            return "";
        }
        StringBuilder html =
                new StringBuilder("<details><summary>On the " + target + ": " + counts(results) + "</summary><ul>");
        for (Result result : results) {
            String reason = result.status() == Result.Status.SKIPPED ? " (" + result.text() + ")" : "";
            html.append("<li class=\"" + result.status().name().toLowerCase(Locale.ROOT) + "\">"
                    + escaped(result.name() + reason) + "</li>");
        }
        html.append("</ul></details>");
        List<Result> failed = with(Result.Status.FAILED, results);
        for (Result result : failed.subList(0, Math.min(failed.size(), MOST_SHOWN))) {
            html.append("<div class=\"failure\" id=\"" + anchor(target, result) + "\"><b>" + escaped(result.name())
                    + "</b> failed on the " + target + "<pre>" + escaped(result.text()) + "</pre></div>");
        }
        return html + (failed.size() > MOST_SHOWN ? "<p class=\"note\">The test log has the other failures.</p>" : "");
    }

    static String escaped(String text) {
        return HtmlUtils.htmlEscape(text, "UTF-8");
    }
}
