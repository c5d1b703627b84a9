package dev.restory.support.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinksTest {

    @Test
    void aCurieMayHaveAHyphen() {
        Object resource = Map.of("_links", Map.of("rent-it.v2:accept", Map.of("href", "/a")));
        assertThat(Links.of(resource)).containsEntry("accept", "/a");
    }

    @Test
    void aLinkOfTheHeaderMayHaveSeveralRelations() {
        Map<String, String> links = new LinkedHashMap<>();
        Links.addHeader(links, "</a?x=1,2>; title=\"a, b\"; rel=\"next last\", </b>; rel=prev");
        assertThat(links).isEqualTo(Map.of("next", "/a?x=1,2", "last", "/a?x=1,2", "prev", "/b"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"/pos{/id}", "/pos{/a,b}{?page}", "/pos{.format}", "/pos{;colour}", "/pos{#part}"})
    void theOptionalPartsOfATemplateAreLeftOut(String template) {
        assertThat(Uri.parse(template)).isEqualTo(Uri.parse("/pos"));
    }
}
