package dev.restory.support.draft;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** All that was seen of one handler. */
final class Findings {

    final Handler handler;

    /** The first is the case's example. The others tell where its values come from. */
    final List<Seen> successes = new ArrayList<>();

    /** What did not succeed before something did. */
    final List<Seen> failures = new ArrayList<>();

    /** The example with optional parameters, where that changes the answer. */
    final List<Seen> options = new ArrayList<>();

    /** The example as each actor. */
    final Map<String, Seen> byActor = new LinkedHashMap<>();

    /** By the state of its resource. It lacks the states in which its URI cannot be filled in. */
    final Map<Object, Seen> byState = new LinkedHashMap<>();

    /** The example once more. What differs is the server's choice. */
    Seen again;

    /** Null unless it names a row. */
    Seen onMissing;

    /** Null unless it has a body with a required field. */
    Seen withEmptyBody;

    /** Null unless its resource has states. */
    Lifecycle lifecycle;

    Findings(Handler handler) {
        this.handler = handler;
    }

    Seen example() {
        return successes.get(0);
    }

    /** The states that allow it. Empty if all do, or if it has none. */
    List<Object> allowedStates() {
        List<Object> allowed = byState.keySet().stream()
                .filter(state -> byState.get(state).isSuccess())
                .toList();
        boolean isRefused = byState.values().stream().anyMatch(seen -> !seen.isSuccess() && !seen.isCrash());
        return lifecycle != null
                        && (isRefused || byState.size() < lifecycle.states().size())
                ? allowed
                : List.of();
    }

    Stream<Seen> crashes() {
        return Stream.of(
                        failures.stream(),
                        byState.values().stream(),
                        byActor.values().stream(),
                        Stream.ofNullable(onMissing),
                        Stream.ofNullable(withEmptyBody))
                .flatMap(Function.identity())
                .filter(Seen::isCrash);
    }
}
