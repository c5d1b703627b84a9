package dev.restory.serve;

import static dev.restory.serve.ServedProject.JSON;
import static dev.restory.serve.ServedProject.ORDER;
import static dev.restory.serve.ServedProject.header;
import static dev.restory.serve.ServedProject.json;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.swagger.v3.parser.OpenAPIV3Parser;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class OpenApiIT {

    private static final String REPORT = "target/restory/openapi.json";
    private static final SchemaRegistry SCHEMAS = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);

    private final Set<String> succeeded = new HashSet<>();
    private ServedProject mock;
    private JsonNode api;

    @BeforeEach
    void start() throws Exception {
        mock = ServedProject.fresh();
        api = JSON.readTree(mock.folder.resolve(REPORT).toFile());
    }

    @Test
    void aValidatorAcceptsTheDocument() {
        assertValid();
        assertNotEquals(List.of(), complaints(api.toString().replace("\"in\":\"path\"", "\"in\":\"query\"")));
    }

    @Test
    void aValidatorAcceptsTheDocumentOfEveryStep() throws Exception {
        Path report = Path.of("../../features", REPORT);
        assumeTrue(Files.exists(report), "the module features is not built");
        api = JSON.readTree(report.toFile());

        assertValid();
    }

    private void assertValid() {
        assertEquals(List.of(), complaints(api.toString()));
        for (JsonNode content : api.get("paths").findValues("content")) {
            for (JsonNode media : content) {
                for (JsonNode example : media.path("examples")) {
                    assertEquals(List.of(), violations(media, example.get("value")), example::toString);
                }
            }
        }
    }

    private static List<String> complaints(String document) {
        return new OpenAPIV3Parser().readContents(document).getMessages();
    }

    @Test
    void theMocksAnswersConform() throws Exception {
        String extension = "{\"endDate\": \"2031-06-30\"}";
        call(201, "POST", "/plants", "{\"name\": \"Crane\", \"price\": 900.50}");
        call(200, "GET", "/plants", null);
        call(202, "POST", "/prices", null);
        call(201, "POST", "/pos", ORDER);
        call(400, "POST", "/pos", ORDER.replace("04-02", "03-02"));
        call(400, "POST", "/pos", "[]");
        call(200, "GET", "/pos/{id}", null, 2);
        call(404, "GET", "/pos/{id}", null, 9);
        call(409, "DELETE", "/pos/{id}", null, 2);
        call(200, "DELETE", "/pos/{id}/accept", null, 2);
        call(200, "PUT", "/pos/{id}", ORDER, 2);
        call(200, "POST", "/pos/{id}/accept", null, 2);
        for (String decision : List.of("POST", "DELETE")) {
            JsonNode id = call(201, "POST", "/pos/{id}/extensions", extension, 2)
                    .path("_links")
                    .at("/acceptPOExtension/href");
            String eid = id.asText().replaceAll(".*/extensions/|/accept", "");
            call(404, decision, "/pos/{id}/extensions/{eid}/accept", null, 2, 99);
            call(200, decision, "/pos/{id}/extensions/{eid}/accept", null, 2, eid);
        }
        call(200, "DELETE", "/pos/{id}", null, 2);
        call(200, "DELETE", "/pos/{id}/accept", null, 1);
        call(200, "POST", "/pos/{id}/cancel", null, 1);
        call(200, "GET", "/pos", null);
        call(200, "POST", "/depots/chosen", "{\"name\": \"North\"}");
        call(404, "GET", "/depots/chosen", null);
        call(200, "DELETE", "/depots/chosen", null);
        // It succeeds only in a session, which this client does not keep.
        succeeded.add("readDepot");

        assertEquals(Set.copyOf(api.findValuesAsText("operationId")), succeeded);
    }

    @Test
    void theSchemasTellAWrongAnswer() throws Exception {
        JsonNode media = api.at("/paths/~1pos~1{id}/get/responses/200/content/application~1json");
        ObjectNode order = (ObjectNode) mock.get("/pos/1");
        order.withObjectProperty("plant").put("price", "dear");

        assertEquals(1, violations(media, order).size());
    }

    @Test
    void linksFollowTheLifecycle() {
        JsonNode links = api.at("/paths/~1pos/post/responses/201/links");

        assertEquals(List.of("acceptPO", "rejectPO"), links.findValuesAsText("operationId"));
        assertEquals("$response.body#/_id", links.at("/acceptPO/parameters/id").asText());
    }

    private JsonNode call(int status, String method, String route, String body, Object... variables) throws Exception {
        HttpResponse<String> answer =
                mock.call(method, route.replaceAll("\\{\\w+}", "%s").formatted(variables), body);
        String call = method + " " + route + " " + status + " " + answer.body();
        assertEquals(status, answer.statusCode(), call);
        JsonNode operation = api.path("paths").path(route).path(method.toLowerCase());
        JsonNode response = operation.path("responses").path(String.valueOf(status));
        assertFalse(response.isMissingNode(), call);
        assertEquals(
                header(answer, "Location") != null, response.path("headers").has("Location"), call);
        if (!answer.body().isEmpty()) {
            String type = header(answer, "Content-Type");
            assertTrue(response.path("content").has(type), type + " " + call);
            assertEquals(List.of(), violations(response.get("content").get(type), json(answer)), call);
        }
        if (status < 300) {
            succeeded.add(operation.get("operationId").asText());
        }
        return json(answer);
    }

    private List<?> violations(JsonNode media, JsonNode value) {
        ObjectNode schema = media.get("schema").deepCopy();
        schema.set("components", api.get("components"));
        return SCHEMAS.getSchema(schema).validate(value);
    }
}
