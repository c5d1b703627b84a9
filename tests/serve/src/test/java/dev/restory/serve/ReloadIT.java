package dev.restory.serve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ReloadIT {

    private static final String DEPOTS = """
            Feature: Depots
              Scenario: The nearest depot
                When customer calls 'nearestDepot' using GET on '/depot'
                Then the response must be {"town": "Tartu"}
            """;

    @Test
    void aSavedFeatureTakesEffectAndABrokenOneLeavesTheLastGoodMock() throws Exception {
        ServedProject mock = ServedProject.fresh();
        Path depots = mock.feature("depots");

        Files.writeString(depots, DEPOTS);
        mock.linesUntil("Reloaded");
        assertEquals("Tartu", mock.get("/depot").path("town").asText());

        mock.call("POST", "/pos", ServedProject.ORDER);
        Files.writeString(depots, DEPOTS.replace("must be", "juggles"));
        String errors = String.join("\n", mock.linesUntil("the last good mock is still served"));
        assertTrue(errors.contains("depots.feature:4:"), errors);
        assertEquals("Tartu", mock.get("/depot").path("town").asText());
        assertEquals(2, mock.get("/pos").size());

        Files.writeString(depots, DEPOTS.replace("Tartu", "Narva"));
        mock.linesUntil("Reloaded");
        assertEquals("Narva", mock.get("/depot").path("town").asText());
        assertEquals(1, mock.get("/pos").size());

        Files.delete(depots);
        mock.linesUntil("Reloaded");
        assertEquals(404, mock.call("GET", "/depot", null).statusCode());
    }
}
