package dev.restory.support.mock.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.restory.support.check.Subject;
import dev.restory.support.check.Subjects;
import dev.restory.support.data.Data;
import dev.restory.support.data.Repository;
import dev.restory.support.data.Scope;
import dev.restory.support.feature.AnswerStep;
import dev.restory.support.feature.State;
import dev.restory.support.json.Json;
import dev.restory.support.store.Model;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.core.io.ClassPathResource;

/** The mock's side of the table of cases that the dry run is held to as well. */
class MockRulesTest {

    private static final Model ITEMS = new Model("Item", "Items", null, "id");

    private final Scope scope = new Scope(new Data(Map.of()), Scope.clock(), true);
    private final Repository items = scope.data().of(ITEMS);

    private static List<Object> cases(String kind) throws IOException {
        String table = new ClassPathResource("mock-rules.json").getContentAsString(StandardCharsets.UTF_8);
        List<Object> cases =
                Json.copyOfArray(Json.copyOfObject(Json.parse(table)).get(kind));
        assertThat(cases).isNotEmpty();
        return cases;
    }

    private static List<Map<String, Object>> objects(String kind) throws IOException {
        return cases(kind).stream().map(Json::copyOfObject).toList();
    }

    @Test
    void idsAreTheSame() throws IOException {
        for (List<Object> row : cases("sameId").stream().map(Json::copyOfArray).toList()) {
            assertThat(Repository.key(row.get(0)).equals(Repository.key(row.get(1))))
                    .as("%s", row)
                    .isEqualTo(row.get(2));
        }
    }

    @Test
    void aNewDocumentGetsAnId() throws IOException {
        for (Map<String, Object> row : objects("newId")) {
            items.clear();
            Json.copyOfArray(row.get("rows")).forEach(id -> items.save(id, Map.of()));
            assertThat(items.freshId(row.get("sent"))).as("%s", row).isEqualTo(row.get("id"));
        }
    }

    @Test
    void aRemovalFitsADocument() throws IOException {
        for (Map<String, Object> row : objects("removal")) {
            items.save(1, Json.copyOfObject(row.get("stored")));
            assertThat(!scope.remove(ITEMS, row.get("pattern")).isEmpty())
                    .as("%s", row)
                    .isEqualTo(row.get("removes"));
        }
    }

    @Test
    void aBodyBreaksARule() throws IOException {
        for (Map<String, Object> row : objects("fieldRule")) {
            FieldRule rule = FieldRule.of((String) row.get("field"))
                    .max(row.getOrDefault("max", Json.ABSENT))
                    .matching((String) row.get("pattern"))
                    .oneOf(Json.copyOfArray(row.get("values")).toArray());
            assertThat((row.containsKey("required") ? rule.required() : rule)
                            .faultIn(row.get("body"), scope)
                            .isPresent())
                    .as("%s", row)
                    .isEqualTo(row.get("broken"));
        }
    }

    @Test
    void aDocumentIsInAState() throws IOException {
        for (Map<String, Object> row : objects("state")) {
            List<State> states = List.of(new State("s", Json.copyOfArray(row.get("allowed"))));
            assertThat(State.allHold(states, row.get("document"))).as("%s", row).isEqualTo(row.get("holds"));
        }
    }

    @Test
    void aRecipeGivesABody() throws IOException {
        for (Map<String, Object> row : objects("recipe")) {
            Answer answer = new Answer(200, "");
            answer.follow(
                    Json.copyOfArray(row.get("steps")).stream()
                            .map(Json::copyOfArray)
                            .map(MockRulesTest::step)
                            .toList(),
                    scope);
            assertThat(answer.body()).as("%s", row).isEqualTo(row.get("body"));
        }
    }

    private static AnswerStep step(List<Object> step) {
        Subject subject = "".equals(step.get(1)) ? Subjects.response() : Subjects.field((String) step.get(1));
        return new AnswerStep(AnswerStep.Mode.valueOf((String) step.get(0)), subject, step.get(2));
    }
}
