package dev.restory.support.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.io.ClassPathResource;

class PatchesTest {

    @ParameterizedTest
    @ValueSource(strings = {"tests.json", "spec_tests.json"})
    @EnabledIfEnvironmentVariable(named = "RESTORY_CONFORMANCE", matches = ".+")
    void jsonPatchConforms(String file) throws IOException {
        String text = Files.readString(Path.of(System.getenv("RESTORY_CONFORMANCE"), "json-patch", file));
        List<Map<String, Object>> cases = Json.copyOfArray(Json.parse(text)).stream()
                .map(Json::copyOfObject)
                .filter(test -> !test.containsKey("disabled"))
                .toList();

        assertThat(cases).hasSizeGreaterThan(10).allSatisfy(test -> {
            if (test.containsKey("error")) {
                assertThatIllegalArgumentException()
                        .isThrownBy(() -> Patches.apply(test.get("doc"), test.get("patch")));
            } else {
                assertThat(Patches.apply(test.get("doc"), test.get("patch"))).isEqualTo(test.get("expected"));
            }
        });
    }

    @Test
    void mergePatchGivesTheResultsOfItsRfc() throws IOException {
        String text = new ClassPathResource("merge-patch.json").getContentAsString(StandardCharsets.UTF_8);

        assertThat(Json.copyOfArray(Json.copyOfObject(Json.parse(text)).get("cases")))
                .hasSize(15)
                .map(Json::copyOfArray)
                .allSatisfy(test ->
                        assertThat(Patches.merge(test.get(0), test.get(1))).isEqualTo(test.get(2)));
    }

    @Test
    void aPatchThatKeepsDoublingADocumentIsRefused() {
        Object copy = Map.of("op", "copy", "from", "", "path", "/-");

        assertThatIllegalArgumentException()
                .isThrownBy(() -> Patches.apply(List.of(1), Collections.nCopies(64, copy)))
                .withMessageContaining("too large");
    }
}
