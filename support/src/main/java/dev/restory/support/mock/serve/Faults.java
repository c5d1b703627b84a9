package dev.restory.support.mock.serve;

import dev.restory.support.json.Json;
import dev.restory.support.json.Spelling;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What a client's tests have asked to happen to the next calls of an operation. */
final class Faults {

    static final int UNAVAILABLE = 503;

    private static final List<String> FIELDS = List.of("operation", "times", "delay", "status", "case");
    private static final int MOST_WAITING = 1_000;
    private static final int LONGEST_DELAY_MILLIS = 60_000;

    private final Map<String, Map<String, Integer>> failingCases;
    private final Map<String, Deque<Fault>> waiting = new HashMap<>();

    /** The title is that of the case that answers; null leaves the choice to the request. */
    record Fault(int delayMillis, boolean isUnavailable, String title) {
        static final Fault NONE = new Fault(0, false, null);
    }

    Faults(Map<String, Map<String, Integer>> failingCases) {
        this.failingCases = failingCases;
    }

    /** Throws an {@link IllegalArgumentException} that says what is wrong with the order. */
    synchronized void add(Map<String, Object> order) {
        order.keySet().forEach(name -> require("field", name, FIELDS));
        String operation = Json.text(order.getOrDefault("operation", ""));
        require("operation", operation, failingCases.keySet());
        Map<String, Integer> cases = failingCases.get(operation);
        int status = number(order, "status", 0, 599);
        String title = order.containsKey("case") ? Json.text(order.get("case")) : null;
        if (title != null) {
            require("failing case", title, cases.keySet());
        }
        if (status != 0) {
            title = cases.keySet().stream()
                    .filter(known -> cases.get(known) == status && known.equals(order.getOrDefault("case", known)))
                    .findFirst()
                    .orElse(null);
            if (title == null && (status != UNAVAILABLE || order.containsKey("case"))) {
                throw new IllegalArgumentException("no such failing case of " + operation + " answers " + status
                        + "; ask for 503, or for one of " + Json.write(cases));
            }
        }
        Fault fault = new Fault(number(order, "delay", 0, LONGEST_DELAY_MILLIS), status != 0 && title == null, title);
        Deque<Fault> queue = waiting.computeIfAbsent(operation, name -> new ArrayDeque<>());
        int times = number(order, "times", 1, MOST_WAITING);
        if (fault.equals(Fault.NONE)) {
            throw new IllegalArgumentException("a fault needs a delay, a status or a case");
        } else if (queue.size() + times > MOST_WAITING) {
            throw new IllegalArgumentException("no more than " + MOST_WAITING + " faults may wait for an operation");
        }
        queue.addAll(Collections.nCopies(times, fault));
    }

    private static void require(String kind, String name, Collection<String> known) {
        if (!known.contains(name)) {
            throw new IllegalArgumentException(
                    "there is no " + kind + " '" + Json.brief(name) + "'; " + Spelling.suggest(name, known));
        }
    }

    private static int number(Map<String, Object> order, String name, int least, int most) {
        String text = Json.text(order.getOrDefault(name, least));
        if (!text.matches("[0-9]{1,9}") || Integer.parseInt(text) < least || Integer.parseInt(text) > most) {
            throw new IllegalArgumentException(name + " must be a whole number from " + least + " to " + most);
        }
        return Integer.parseInt(text);
    }

    /** The fault of the call that has just come. */
    synchronized Fault take(String operation) {
        return Objects.requireNonNullElse(
                waiting.getOrDefault(operation, new ArrayDeque<>()).poll(), Fault.NONE);
    }

    synchronized void clear() {
        waiting.clear();
    }
}
