package dev.restory.serve;

import static dev.restory.serve.ServedProject.ORDER;
import static dev.restory.serve.ServedProject.header;
import static dev.restory.serve.ServedProject.json;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.http.HttpResponse;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RequestsIT {

    private ServedProject mock;

    @BeforeEach
    void start() throws Exception {
        mock = ServedProject.fresh();
    }

    @Test
    void listensOnLoopback() {
        assertTrue(mock.url.matches("http://127\\.0\\.0\\.1:[1-9]\\d*"), mock.url);
    }

    @Test
    void featuresShareTheirModels() throws Exception {
        assertEquals(List.of("1", "7"), mock.get("/plants").findValuesAsText("_id"));
        mock.call("POST", "/plants", "{\"name\": \"Crane\", \"price\": 900}");

        HttpResponse<String> created = mock.call("POST", "/pos", ORDER.replace("7", "8"));

        assertEquals(mock.url + "/pos/2", header(created, "Location"));
        assertEquals(List.of("Scissor lift", "Crane"), mock.get("/pos").findValuesAsText("name"));
    }

    @Test
    void logsOneLineForEachRequest() throws Exception {
        mock.call("POST", "/pos", ORDER.replace("04-02", "03-02"));
        mock.call("DELETE", "/pos/1/accept", null);
        mock.call("GET", "/nowhere", null);

        assertEquals(
                List.of(
                        "[INFO] POST /pos 400 createPO: A PurchaseOrder cannot end before it starts",
                        "[INFO] DELETE /pos/1/accept 200 rejectPO: Processing of PurchaseOrder [2]",
                        "[INFO] GET /nowhere 404 The mock has no route /nowhere."),
                mock.linesUntil("/nowhere"));
    }

    @Test
    void aRefusalSaysWhatWouldHaveWorked() throws Exception {
        assertEquals("[1]", json(mock.call("GET", "/pos/9", null)).path("ids").toString());
        assertEquals(
                "[\"acceptPO\",\"rejectPO\"]",
                json(mock.call("DELETE", "/pos/1", null)).path("allowed").toString());
        String routes = json(mock.call("GET", "/nowhere", null)).path("routes").toString();
        assertTrue(routes.contains("GET /plants") && routes.contains("POST /pos/{id}/accept"), routes);
    }

    @Test
    void aPageOnLocalhostMayCallAndReadTheLocation() throws Exception {
        String origin = "http://localhost:5173";
        HttpResponse<String> preflight =
                mock.call("OPTIONS", "/pos/1", null, "Origin", origin, "Access-Control-Request-Method", "PUT");
        HttpResponse<String> created = mock.call("POST", "/pos", ORDER, "Origin", origin);

        assertEquals(204, preflight.statusCode());
        assertEquals("PUT", header(preflight, "Access-Control-Allow-Methods"));
        assertEquals(origin, header(created, "Access-Control-Allow-Origin"));
        assertTrue(header(created, "Access-Control-Expose-Headers").contains("Location"));
    }

    @Test
    void aPageFromElsewhereChangesNothing() throws Exception {
        HttpResponse<String> refused = mock.call("POST", "/pos", ORDER, "Origin", "http://localhost.example.com");

        assertEquals(403, refused.statusCode());
        assertNull(header(refused, "Access-Control-Allow-Origin"));
        assertEquals(1, mock.get("/pos").size());
    }

    @Test
    void refusesBodiesPastTheLimits() throws Exception {
        HttpResponse<String> large = mock.call("POST", "/plants", "{\"name\": \"" + "x".repeat(32 << 20) + "\"}");
        HttpResponse<String> deep = mock.call("POST", "/plants", nested(129));

        assertEquals(413, large.statusCode());
        assertEquals(400, deep.statusCode());
        assertTrue(deep.body().contains("128 levels"), deep.body());
        assertEquals(2, mock.get("/plants").size());
        assertEquals(201, mock.call("POST", "/plants", nested(128)).statusCode());
    }

    private static String nested(int levels) {
        return "{\"a\":".repeat(levels) + "1" + "}".repeat(levels);
    }

    @Test
    void anUploadedFileChoosesTheCase() throws Exception {
        assertEquals(415, upload("tr\u00e8s cher"));
        assertEquals(202, upload("cheap"));
        assertEquals(413, upload("x".repeat(16 << 20)));
    }

    private int upload(String notes) throws Exception {
        String body = "--cut\r\nContent-Disposition: form-data; name=\"prices\"; filename=\"notes.txt\"\r\n\r\n" + notes
                + "\r\n--cut--\r\n";
        return mock.call("POST", "/prices", body, "Content-Type", "multipart/form-data; boundary=cut")
                .statusCode();
    }

    @Test
    void aRequestsTextStaysText() throws Exception {
        String name = "#{1 + 1} <body> ${user.home}";
        mock.call("POST", "/plants", "{\"name\": \"" + name + "\"}");

        assertEquals(name, mock.get("/plants").at("/2/name").asText());
    }
}
