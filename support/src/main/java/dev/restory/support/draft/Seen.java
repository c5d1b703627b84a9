package dev.restory.support.draft;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/**
 * What came of one request.
 *
 * @param earlier the requests that were made before it, from the Background
 * @param caller the actor's row, or null
 * @param body its JSON, its text, or null
 * @param view null unless it was rendered from one
 */
record Seen(
        List<Attempt> earlier,
        Attempt attempt,
        Doc caller,
        Snapshot before,
        Snapshot after,
        int status,
        boolean isSuccess,
        Object body,
        String location,
        String view,
        String description) {

    boolean isCrash() {
        return status >= 500;
    }

    /** Whether it was turned down for who made it. */
    boolean isDenied() {
        return status == 401
                || status == 403
                || status == 302 && String.valueOf(location).matches("(?i).*/(log|sign)-?in.*");
    }

    /** Its status, and the class of its exception. */
    String cause() {
        return description.replaceFirst("[:{].*", "");
    }

    List<Attempt> chain() {
        return Stream.concat(earlier.stream(), Stream.of(attempt)).toList();
    }

    List<Doc> created() {
        return after.rows().keySet().stream()
                .filter(doc -> !before.rows().containsKey(doc))
                .toList();
    }

    List<Doc> removed() {
        return before.rows().keySet().stream()
                .filter(doc -> !after.rows().containsKey(doc))
                .toList();
    }

    /** Of a row that is still there. */
    List<String> changedColumns(Doc doc) {
        return after.rows().getOrDefault(doc, Map.of()).keySet().stream()
                .filter(column -> hasChanged(doc, column))
                .toList();
    }

    boolean hasChanged(Doc doc, String column) {
        return after.rows().containsKey(doc) && !Literals.same(before.value(doc, column), after.value(doc, column));
    }

    /** The rows that its URI names, by the names that a case binds them to. */
    Map<String, Doc> named() {
        Map<String, Doc> named = new LinkedHashMap<>();
        for (Doc doc : attempt.docs().values()) {
            String name = StringUtils.uncapitalize(doc.entity().name());
            named.put(
                    named.containsKey(name)
                                    || attempt.variables().containsKey(name)
                                    || attempt.parameters().containsKey(name)
                            ? "the" + doc.entity().name() + (named.isEmpty() ? "" : named.size() + 1)
                            : name,
                    doc);
        }
        return named;
    }
}
