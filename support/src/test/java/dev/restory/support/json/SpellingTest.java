package dev.restory.support.json;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpellingTest {

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "prise      | did you mean 'price'?",
                "nmae       | did you mean 'name'?",
                "START_DATE | did you mean 'startDate'?",
                "colour     | known: name, price, startDate, x",
                "y          | known: name, price, startDate, x"
            })
    void suggestsANearNameOrListsThemAll(String written, String hint) {
        assertThat(Spelling.suggest(written, List.of("price", "name", "startDate", "x")))
                .isEqualTo(hint);
    }
}
