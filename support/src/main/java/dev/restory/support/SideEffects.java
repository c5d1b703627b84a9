package dev.restory.support;

import dev.restory.support.feature.Background;
import dev.restory.support.feature.Rows;
import dev.restory.support.http.Exchange;
import dev.restory.support.json.Json;
import dev.restory.support.store.StoreException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What a Background forbids of every call, whatever the case says: a stack trace, and a write to another table. */
final class SideEffects {

    /** A frame as Java prints it, or as Jackson writes an exception. */
    private static final Pattern FRAME = Pattern.compile(
            "(?<=\\.)[\\w$<>]{1,200}\\([\\w$]{1,200}\\.(?:java|kt|groovy|scala):\\d+\\)|\"stackTrace\"\\s*:\\s*\\[\\s*[{\"]");

    private static final int MOST_SHOWN = 3;

    private final Background background;
    private final Backend target;
    private Map<String, List<String>> before = Map.of();

    SideEffects(Background background, Backend target) {
        this.background = background;
        this.target = target;
    }

    void beforeCall() {
        before = otherTables();
    }

    Optional<Failure> stackTraceIn(Exchange exchange) {
        if (background.stackTraceLine() == 0 || exchange == null || exchange.isStream()) {
            return Optional.empty();
        }
        Matcher frame = FRAME.matcher(exchange.text());
        return frame.find()
                ? Optional.of(new Failure(background.stackTraceLine())
                        .comparing("no stack trace in the answer", "one with " + frame.group()))
                : Optional.empty();
    }

    Optional<Failure> otherWrites() {
        Failure failure = new Failure(background.otherTablesLine());
        List<String> changed = new ArrayList<>();
        otherTables().forEach((table, rows) -> {
            List<String> earlier = before.getOrDefault(table, List.of());
            if (!rows.equals(earlier)) {
                changed.add(table);
                failure.with("stored", "the table " + table)
                        .with("added", missingFrom(earlier, rows))
                        .with("removed", missingFrom(rows, earlier));
            }
        });
        String hint =
                "give it a model and an effect, or end this step with 'except " + String.join(", ", changed) + "'";
        return changed.isEmpty() ? Optional.empty() : Optional.of(failure.with("hint", hint));
    }

    private static String missingFrom(List<String> others, List<String> rows) {
        Map<String, Integer> counts = new HashMap<>();
        others.forEach(row -> counts.merge(row, 1, Integer::sum));
        List<String> missing = rows.stream()
                .filter(row -> counts.merge(row, -1, Integer::sum) < 0)
                .toList();
        String shown = missing.stream().limit(MOST_SHOWN).map(Json::brief).collect(Collectors.joining("\n"));
        return missing.size() > MOST_SHOWN ? shown + "\nand " + (missing.size() - MOST_SHOWN) + " more" : shown;
    }

    private Map<String, List<String>> otherTables() {
        if (background.otherTablesLine() == 0 || target.isMock()) {
            return Map.of();
        }
        try {
            return target.otherTables(
                    background.tables().stream().map(Rows::model).toList(), background.exceptedTables());
        } catch (StoreException e) {
            throw new Failure(background.otherTablesLine()).problem(e).toError(background.source(), 0);
        }
    }
}
