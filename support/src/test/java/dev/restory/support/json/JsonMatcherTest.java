package dev.restory.support.json;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.restory.support.data.Chosen;
import java.util.List;
import org.junit.jupiter.api.Test;

class JsonMatcherTest {

    @Test
    void aWildcardLeavesAnItemToThePlainValueThatItLooksLike() {
        JsonMatcher anyOrder = new JsonMatcher(false, true);

        assertTrue(anyOrder.holds(List.of(new Chosen(1), 1), List.of(1, 2)));
        assertFalse(anyOrder.holds(List.of(new Chosen(1), 1), List.of(2, 3)));
    }
}
