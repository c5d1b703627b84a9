package dev.restory.serve;

import static dev.restory.serve.ServedProject.ORDER;
import static dev.restory.serve.ServedProject.header;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpResponse;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a client's tests can do with the mock's jar besides calling the API. */
class SteeringIT {

    private ServedProject mock;

    @BeforeEach
    void start() throws Exception {
        mock = ServedProject.fresh();
        assertEquals(204, status("POST", "/generated/initialize", null));
    }

    private HttpResponse<String> call(String method, String path, String body, String... headers) throws Exception {
        return mock.call(method, mock.jarUrl() + path, body == null ? null : body.replace('\'', '"'), headers);
    }

    private int status(String method, String path, String body, String... headers) throws Exception {
        return call(method, path, body, headers).statusCode();
    }

    @Test
    void bothServeTheReportAndOpenApiOnLoopback() throws Exception {
        for (String url : List.of(mock.url, mock.jarUrl())) {
            assertTrue(url.startsWith("http://127.0.0.1:"), url);
            assertTrue(mock.get(url + "/generated/openapi.json").get("paths").has("/pos"));
            assertTrue(mock.call("GET", url + "/generated", null).body().contains("Choosing a depot"));
        }
    }

    @Test
    void aSessionIsOneClientsUntilACaseEndsIt() throws Exception {
        String cookie = header(call("POST", "/depots/chosen", "{'name': 'North'}"), "Set-Cookie")
                .split(";")[0];

        assertEquals(200, status("GET", "/depots/chosen", null, "Cookie", cookie));
        assertEquals(404, status("GET", "/depots/chosen", null));
        call("DELETE", "/depots/chosen", null, "Cookie", cookie);
        assertEquals(404, status("GET", "/depots/chosen", null, "Cookie", cookie));
    }

    @Test
    void theLogHasTheLatestRequestsAndCountsTheOthers() throws Exception {
        for (int call = 0; call < 1_001; call++) {
            call("GET", "/plants", null);
        }
        call("POST", "/pos?a=b", ORDER, "X-Trace", "7");

        JsonNode log = mock.get(mock.jarUrl() + "/generated/requests");
        JsonNode last = log.get("requests").get(999);
        assertEquals(2, log.get("dropped").asInt());
        assertEquals(
                List.of("/pos?a=b", "createPO", "201", "7", ORDER),
                List.of("/uri", "/operation", "/status", "/headers/x-trace", "/body").stream()
                        .map(field -> last.at(field).asText())
                        .toList());
    }

    @Test
    void aFaultHitsTheNextCallsOfItsOperationAndStoresNothing() throws Exception {
        assertEquals(204, status("POST", "/generated/faults", "{'operation': 'createPO', 'status': 503, 'times': 2}"));

        assertEquals(503, status("POST", "/pos", ORDER));
        assertEquals(503, status("POST", "/pos", ORDER));
        assertEquals(1, mock.get(mock.jarUrl() + "/pos").size());
        assertEquals(201, status("POST", "/pos", ORDER));
    }

    @Test
    void aFailingCaseAnswersARequestThatItDoesNotFit() throws Exception {
        call("POST", "/generated/faults", "{'operation': 'uploadPrices', 'case': 'Notes are no price list'}");
        call("POST", "/generated/faults", "{'operation': 'uploadPrices', 'status': 415, 'times': 2}");

        assertEquals(415, status("POST", "/prices", null));
        assertEquals(415, status("POST", "/prices", null));
        call("POST", "/generated/initialize", null);
        assertEquals(202, status("POST", "/prices", null));
    }

    @Test
    void aDelayedCallComesNoSooner() throws Exception {
        call("POST", "/generated/faults", "{'operation': 'listPlants', 'delay': 400}");
        long start = System.nanoTime();

        assertEquals(200, status("GET", "/plants", null));
        assertTrue(System.nanoTime() - start >= 400_000_000L);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "{'operation': 'createP0', 'status': 503}|createPO",
                "{'operation': 'listPlants', 'status': 418}|ask for 503",
                "{'operation': 'listPlants', 'dealy': 1}|delay",
                "{'operation': 'listPlants', 'delay': 60001}|from 0 to 60000",
                "{'operation': 'listPlants'}|needs a delay"
            })
    void aWrongFaultIsRefusedWithTheWayOut(String fault, String hint) throws Exception {
        HttpResponse<String> refusal = call("POST", "/generated/faults", fault);

        assertEquals(400, refusal.statusCode());
        assertTrue(refusal.body().contains(hint), refusal.body());
    }

    @Test
    void aFullMockRefusesMoreUntilItIsInitialized() throws Exception {
        String plant = "{'name': '" + "a".repeat(8 << 20) + "', 'price': 1}";
        for (int call = 0; call < 8; call++) {
            assertEquals(201, status("POST", "/plants", plant));
        }

        assertEquals(507, status("POST", "/pos", ORDER));
        call("POST", "/generated/initialize", null);
        assertEquals(201, status("POST", "/pos", ORDER));
    }
}
