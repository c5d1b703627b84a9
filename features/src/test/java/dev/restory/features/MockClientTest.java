package dev.restory.features;

import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasItem;
import static org.springframework.http.MediaType.APPLICATION_JSON;
import static org.springframework.http.MediaType.APPLICATION_PROBLEM_JSON;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.delete;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.content;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.header;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.RequestBuilder;
import org.springframework.test.web.servlet.ResultActions;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;

/** What a client of a mock meets, and the generated tests do not. The mock is that of lifecycle-and-links.feature. */
class MockClientTest {

    private final MockMvc mockMvc = MockMvcBuilders.standaloneSetup(new LifecycleAndLinksMockController())
            .build();

    @Test
    void everyRouteAlsoAnswersUnderGenerated() throws Exception {
        mockMvc.perform(post("/generated/repairs/1/start")).andExpect(status().isOk());

        mockMvc.perform(get("/repairs/1")).andExpect(jsonPath("$.status").value("STARTED"));
    }

    @Test
    void initializeRestoresTheBackground() throws Exception {
        mockMvc.perform(post("/repairs/1/start")).andExpect(status().isOk());
        mockMvc.perform(bringIn("{\"bike\": \"Folding\"}")).andExpect(status().isCreated());

        mockMvc.perform(post("/generated/initialize")).andExpect(status().isNoContent());

        mockMvc.perform(get("/repairs/1")).andExpect(jsonPath("$.status").value("RECEIVED"));
        mockMvc.perform(get("/repairs/2")).andExpect(status().isNotFound());
    }

    @Test
    void keepAliveFalseRestoresTheBackgroundBeforeItsCall() throws Exception {
        mockMvc.perform(post("/repairs/1/start")).andExpect(status().isOk());
        mockMvc.perform(post("/repairs/1/start").header("keepAlive", "true")).andExpect(status().isConflict());

        mockMvc.perform(post("/repairs/1/start").header("keepAlive", "false")).andExpect(status().isOk());

        mockMvc.perform(get("/repairs/1")).andExpect(jsonPath("$.status").value("STARTED"));
    }

    @Test
    void anUnknownRouteListsTheKnownOnes() throws Exception {
        problem(get("/bikes"), 404).andExpect(jsonPath("$.routes", hasItem("GET /repairs/{id}")));
    }

    @Test
    void anotherMethodListsTheAllowedOnes() throws Exception {
        problem(delete("/repairs/1"), 405)
                .andExpect(header().string("Allow", "GET"))
                .andExpect(jsonPath("$.methods", contains("GET")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{\"bike\": ", "a tandem", "[]", ""})
    void aBodyThatIsNoJsonObjectIsRefusedAndNotStored(String body) throws Exception {
        problem(bringIn(body), 400);

        mockMvc.perform(get("/repairs/2")).andExpect(status().isNotFound());
    }

    @Test
    void anUnknownIdListsTheKnownOnes() throws Exception {
        problem(post("/repairs/77/start"), 404)
                .andExpect(jsonPath("$.detail").value("There is no Repair with the id 77."))
                .andExpect(jsonPath("$.ids", contains(1)));
    }

    @Test
    void aRefusalListsTheAllowedOperationsAndChangesNothing() throws Exception {
        problem(post("/repairs/1/finish"), 409)
                .andExpect(jsonPath("$.detail", containsString("STARTED")))
                .andExpect(jsonPath("$.allowed", contains("start", "collectBike")));

        mockMvc.perform(get("/repairs/1")).andExpect(jsonPath("$.status").value("RECEIVED"));
    }

    @Test
    void theBodyThatWasSentIsStored() throws Exception {
        mockMvc.perform(bringIn("{\"bike\": \"Folding\", \"gears\": 3}")).andExpect(status().isCreated());

        mockMvc.perform(get("/repairs/2"))
                .andExpect(
                        content().json("{\"id\": 2, \"bike\": \"Folding\", \"gears\": 3, \"status\": \"RECEIVED\"}"));
    }

    @Test
    void linksCarryTheClientsHostAndPort() throws Exception {
        mockMvc.perform(post("https://shop.test:8443/repairs")
                        .contentType(APPLICATION_JSON)
                        .content("{\"bike\": \"Folding\"}"))
                .andExpect(header().string("Location", "https://shop.test:8443/repairs/2"))
                .andExpect(jsonPath("$._links.self.href").value("https://shop.test:8443/repairs/2"))
                .andExpect(jsonPath("$._links.collect.href").value("https://shop.test:8443/repairs/2/collect"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"#{1 + 1}", "#{$Repairs.count()}", "<body.bike>", "$file('pom.xml')"})
    void aRequestsTextStaysText(String text) throws Exception {
        mockMvc.perform(bringIn("{\"bike\": \"" + text + "\"}"))
                .andExpect(jsonPath("$.bike").value(text));

        mockMvc.perform(post("/repairs/2/start")).andExpect(jsonPath("$.bike").value(text));
    }

    private static RequestBuilder bringIn(String body) {
        return post("/repairs").contentType(APPLICATION_JSON).content(body);
    }

    private ResultActions problem(RequestBuilder request, int status) throws Exception {
        return mockMvc.perform(request)
                .andExpect(status().is(status))
                .andExpect(content().contentTypeCompatibleWith(APPLICATION_PROBLEM_JSON))
                .andExpect(jsonPath("$.status").value(status));
    }
}
