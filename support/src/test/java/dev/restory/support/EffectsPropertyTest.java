package dev.restory.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.restory.support.data.Values;
import dev.restory.support.feature.Background;
import dev.restory.support.feature.Rows;
import dev.restory.support.feature.Source;
import dev.restory.support.http.Requests;
import dev.restory.support.store.JavaValues;
import dev.restory.support.store.Model;
import dev.restory.support.store.Stored;
import dev.restory.support.transport.BrowserSettings;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** On a random store, an effect holds for a call that does just what it says, and for no call that does otherwise. */
class EffectsPropertyTest {

    private static final int ROUNDS = 40;
    private static final int NEW_ID = 50;
    private static final Model THINGS = new Model("Thing", "Things", null, "id");
    private static final Scripted APPLICATION = new Scripted();

    private final Map<Object, Map<String, Object>> rows = APPLICATION.rows;

    enum Effect {
        CREATE,
        CHANGE,
        REMOVE_BY_ID,
        REMOVE_BY_FIELD,
        UNCHANGED,
        UNCHANGED_THOUGH_IT_MAY_CHANGE
    }

    enum Slip {
        NONE,
        DOES_NOTHING,
        OTHER_VALUE,
        OTHER_ID,
        CHANGES_ANOTHER_ROW,
        REMOVES_ANOTHER_ROW,
        ADDS_A_ROW
    }

    @ParameterizedTest
    @EnumSource
    void onlyTheStatedChangePasses(Effect effect) {
        RandomJson random = new RandomJson(effect);
        for (int round = 0; round < ROUNDS; round++) {
            Background background = background(random, effect == Effect.UNCHANGED_THOUGH_IT_MAY_CHANGE);
            for (Slip slip : Slip.values()) {
                Object value = random.value(2);
                Run run = new Run(background, APPLICATION, false, BrowserSettings.USUAL);
                Object tag = rows.get(1).get("tag");
                Map<Object, Map<String, Object>> right = applied(effect, 1, value);
                Map<Object, Map<String, Object>> done = switch (slip) {
                    case DOES_NOTHING -> copyOfTheRows();
                    case OTHER_VALUE -> applied(effect, 1, random.changed(value));
                    case OTHER_ID -> applied(effect, 2, value);
                    default -> slipped(applied(effect, 1, value), slip, random);
                };
                Response response = call(run, done);
                Throwable failure = catchThrowable(
                        () -> expect(response, effect, tag, value).andCompareStoredData());
                assertThat(failure == null)
                        .as("seed %d, %s, %s: %s", RandomJson.SEED, slip, done, failure)
                        .isEqualTo(done.equals(right));
                assertThat(failure == null || failure instanceof AssertionError).isTrue();
            }
        }
    }

    @Test
    void whatMayChangeIsReadAfreshAndHeldToThatAfterwards() {
        RandomJson random = new RandomJson("may change");
        for (int round = 0; round < ROUNDS; round++) {
            Run run = new Run(background(random, false), APPLICATION, false, BrowserSettings.USUAL);
            Slip slip = Slip.values()[Slip.CHANGES_ANOTHER_ROW.ordinal() + random.below(3)];
            Map<Object, Map<String, Object>> before = copyOfTheRows();
            call(run, slipped(copyOfTheRows(), slip, random))
                    .andAllowChanges(THINGS)
                    .andCompareStoredData();
            call(run, copyOfTheRows()).andCompareStoredData();
            assertThatThrownBy(call(run, before)::andCompareStoredData).isInstanceOf(AssertionError.class);
        }
    }

    private static Background background(RandomJson random, boolean mayChange) {
        Rows table = Rows.rows(1, THINGS, "id", "tag", "value");
        IntStream.rangeClosed(1, 3 + random.below(3))
                .forEach(id -> table.row(1 + id, id, random.word(), random.value(2)));
        Background background = new Background(0, new Source("things.feature", List::of)).with(table);
        return mayChange ? background.mayChange(THINGS) : background;
    }

    private Response call(Run run, Map<Object, Map<String, Object>> after) {
        APPLICATION.script = (request, response) -> {
            rows.clear();
            rows.putAll(after);
            return null;
        };
        return run.call(9, "user", "act", Guise.OWN, line -> {})
                .perform(Requests.post("/").body(Map.of("id", NEW_ID + 1)));
    }

    private static Response expect(Response response, Effect effect, Object tag, Object value) {
        Object first = Values.expression("$Things.findOne(1)");
        return switch (effect) {
            case CREATE -> response.andExpectStored(10, THINGS, Map.of("id", NEW_ID + 1, "value", value));
            case CHANGE ->
                response.andExpectStored(
                        10,
                        THINGS,
                        Values.patch(first, List.of(Map.of("op", "replace", "path", "/value", "value", value))));
            case REMOVE_BY_ID -> response.andExpectRemoved(10, THINGS, first);
            case REMOVE_BY_FIELD -> response.andExpectRemoved(10, THINGS, Map.of("tag", tag));
            case UNCHANGED, UNCHANGED_THOUGH_IT_MAY_CHANGE -> response.andExpectUnchanged(10, THINGS);
        };
    }

    /** The rows once the effect has been made on the row with this id. */
    private Map<Object, Map<String, Object>> applied(Effect effect, int id, Object value) {
        Map<Object, Map<String, Object>> after = copyOfTheRows();
        if (effect == Effect.CREATE) {
            after.put(NEW_ID + id, new HashMap<>(Map.of("id", NEW_ID + id, "value", column(value))));
        } else if (effect == Effect.CHANGE) {
            after.get(id).put("value", column(value));
        } else if (effect == Effect.REMOVE_BY_ID || effect == Effect.REMOVE_BY_FIELD) {
            after.remove(id);
        }
        return after;
    }

    private static Map<Object, Map<String, Object>> slipped(
            Map<Object, Map<String, Object>> after, Slip slip, RandomJson random) {
        if (slip == Slip.CHANGES_ANOTHER_ROW) {
            after.get(3)
                    .compute(
                            random.below(2) == 0 ? "tag" : "value",
                            (name, old) -> column(random.changed(JavaValues.toJson(old))));
        } else if (slip == Slip.REMOVES_ANOTHER_ROW) {
            after.remove(3);
        } else if (slip == Slip.ADDS_A_ROW) {
            after.put(99, new HashMap<>(Map.of("id", 99, "tag", random.word(), "value", column(0))));
        }
        return after;
    }

    private Map<Object, Map<String, Object>> copyOfTheRows() {
        Map<Object, Map<String, Object>> copy = new LinkedHashMap<>();
        rows.forEach((id, row) -> {
            copy.put(id, new HashMap<>(row));
            copy.get(id).computeIfPresent("value", (name, value) -> column(JavaValues.toJson(value)));
        });
        return copy;
    }

    /** As a store gives a JSON column. */
    private static Object column(Object json) {
        return new Stored.Untyped(json);
    }
}
