package dev.restory.support;

import dev.restory.support.json.Json;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Seeded values for the property tests. {@code -Dseed=N} gives others. */
final class RandomJson {

    static final long SEED = Long.getLong("seed", 1);

    private final Random random;

    RandomJson(Object purpose) {
        random = new Random(SEED * 31 + purpose.toString().hashCode());
    }

    int below(int bound) {
        return random.nextInt(bound);
    }

    /** Words have one length, so that none is a part of another, and hardly ever repeat. */
    String word() {
        return random.ints(8, 'a', 'z' + 1).mapToObj(Character::toString).collect(Collectors.joining());
    }

    Object scalar() {
        return switch (below(4)) {
            case 0 -> below(1_000_000);
            case 1 -> BigDecimal.valueOf(random.nextLong(), 3);
            default -> word();
        };
    }

    Object value(int depth) {
        return depth == 0 || below(3) == 0 ? scalar() : below(2) == 0 ? list(depth) : object(depth);
    }

    List<Object> list(int depth) {
        return Stream.generate(() -> value(depth - 1)).limit(2 + below(3)).toList();
    }

    Map<String, Object> object(int depth) {
        Map<String, Object> object = new LinkedHashMap<>();
        list(depth).forEach(value -> object.put(word(), value));
        return object;
    }

    /** The value with one scalar changed, however deep it lies. */
    Object changed(Object value) {
        if (value instanceof List) {
            List<Object> items = Json.copyOfArray(value);
            int at = below(items.size());
            items.set(at, changed(items.get(at)));
            return items;
        } else if (value instanceof Map) {
            Map<String, Object> object = Json.copyOfObject(value);
            object.compute(List.copyOf(object.keySet()).get(below(object.size())), (name, field) -> changed(field));
            return object;
        }
        return value instanceof Number && below(2) == 0 ? Json.text(value) : word();
    }
}
