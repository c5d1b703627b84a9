package dev.restory.support.store;

import static dev.restory.support.store.Backgrounds.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.restory.support.json.Json;
import dev.restory.support.store.JavaValues.Difference;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class JavaValuesTest {

    enum State {
        @JsonProperty("in-use")
        BUSY,
        FREE
    }

    /** What is written, the value that it is, and something near that it is not. */
    static Stream<Arguments> values() {
        return Stream.of(
                arguments("'200.00'", new BigDecimal("200.00"), "200.001"),
                arguments("12.0", 12, "12.5"),
                arguments("9007199254740993", 9007199254740993L, "9007199254740992"),
                arguments("12345678901234567890", new BigInteger("12345678901234567890"), "12345678901234567891"),
                arguments("0.1", 0.1f, "0.11"),
                arguments("12", "12", "'012'"),
                arguments("'true'", true, "1"),
                arguments("'x'", 'x', "'xy'"),
                arguments("'BUSY'", State.BUSY, "0"),
                arguments("'in-use'", State.BUSY, "'FREE'"),
                arguments("'AQI='", new byte[] {1, 2}, "'AQM='"),
                arguments("'00000000-0000-0001-0000-00000000000A'", new UUID(1, 10), "'0-0-1-0-a'"),
                arguments("'2031-03-03'", LocalDate.of(2031, 3, 3), "'2031-03-03T10:00'"),
                arguments("'2031-03-03'", java.sql.Date.valueOf("2031-03-03"), "'2031-03-04'"),
                arguments("'2031-03-03 10:00'", LocalDateTime.of(2031, 3, 3, 10, 0), "'2031-03-03T10:00:01'"),
                arguments("'1970-01-01T02:00:01+02:00'", Instant.ofEpochSecond(1), "'1970-01-01T02:00:01Z'"),
                arguments("1541609556000", new Timestamp(1541609556000L), "1541609556001"),
                arguments("'PT90M'", Duration.ofMinutes(90), "'PT1H'"),
                arguments("'urn:a'", URI.create("urn:a"), "'urn:b'"));
    }

    @ParameterizedTest
    @MethodSource("values")
    void aValueIsConvertedAndComparedInTheStoredType(String written, Object stored, String other) {
        assertThat(JavaValues.convert(json(written), stored.getClass())).isEqualTo(stored);
        assertThat(JavaValues.same(json(written), stored)).isTrue();
        assertThat(JavaValues.same(json(other), stored)).isFalse();
        assertThat(JavaValues.same(null, stored)).isFalse();
        assertThat(JavaValues.same(Json.parse(Json.write(JavaValues.toJson(stored))), stored))
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource({"1.5, int", "3000000000, int", "null, int", "16777217, float", "1e999, double", "[], long"})
    void aNumberIsNeverChangedToFit(String written, Class<?> type) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> JavaValues.convert(json(written), type))
                .withMessageEndingWith("does not fit the type " + type);
    }

    @Test
    void momentsAreComparedWithoutTheirOffsets() {
        assertThat(JavaValues.same("2031-03-03T10:00:00+02:00", OffsetDateTime.parse("2031-03-03T08:00Z")))
                .isTrue();
    }

    @Test
    void aDifferenceHasItsPathAndBothValues() {
        Object stored = Map.of("id", 1L, "lines", List.of(Map.of("due", LocalDate.of(2031, 3, 3), "plant", 7L)));
        assertThat(JavaValues.difference(json("{'lines':[{'plant':'@Plant 7'}]}"), stored))
                .isEmpty();
        assertThat(JavaValues.difference(json("{'lines':[{'plant':'@Plant 8'}]}"), stored))
                .contains(new Difference("lines[0].plant", 8, 7L));
        assertThat(JavaValues.difference(json("{'lines':[{'due':null}]}"), stored))
                .contains(new Difference("lines[0].due", null, "2031-03-03"));
        assertThat(JavaValues.difference(json("{'cost':null}"), stored))
                .contains(new Difference("cost", null, Json.ABSENT));
    }

    @Test
    void onlyAListHasAnOrder() {
        List<Object> stored = List.of(Map.of("n", "a", "v", 1), Map.of("n", "a", "v", 2));
        Object unordered = Collections.unmodifiableCollection(stored);
        assertThat(JavaValues.difference(json("[{'v':2},{'v':1}]"), stored)).isPresent();
        assertThat(JavaValues.difference(json("[{'v':2},{'v':1}]"), unordered)).isEmpty();
        assertThat(JavaValues.difference(json("[{'n':'a'},{'v':1}]"), unordered))
                .isEmpty();
        assertThat(JavaValues.difference(json("[{'v':1},{'v':1}]"), unordered)).isPresent();
        assertThat(JavaValues.difference(json("[{'v':1}]"), unordered)).isPresent();
    }

    @Test
    void noItemsAreTheSameAsNoCollection() {
        assertThat(JavaValues.difference(List.of(), null)).isEmpty();
        assertThat(JavaValues.difference(null, Set.of())).isEmpty();
        assertThat(JavaValues.difference(List.of(), Set.of(1))).isPresent();
        assertThat(JavaValues.difference(List.of(1), null)).isPresent();
    }
}
