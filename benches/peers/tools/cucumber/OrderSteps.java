package com.example.rentit;

import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import io.cucumber.java.Before;
import io.cucumber.java.en.Then;
import io.cucumber.java.en.When;
import io.cucumber.spring.CucumberContextConfiguration;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.autoconfigure.web.servlet.AutoConfigureMockMvc;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.http.MediaType;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.ResultActions;

@CucumberContextConfiguration
@SpringBootTest
@AutoConfigureMockMvc
public class OrderSteps {

    @Autowired
    private MockMvc mockMvc;

    @Autowired
    private Database database;

    private ResultActions result;

    @Before
    public void reset() {
        database.reset();
    }

    @When("a customer orders plant {int} from {string} to {string}")
    public void order(int plant, String start, String end) throws Exception {
        String body = "{\"plant\": {\"_id\": %d}, \"startDate\": \"%s\", \"endDate\": \"%s\"}";
        result = mockMvc.perform(
                post("/pos").contentType(MediaType.APPLICATION_JSON).content(body.formatted(plant, start, end)));
    }

    @Then("the status code is {int}")
    public void statusCodeIs(int code) throws Exception {
        result.andExpect(status().is(code));
    }

    @Then("the order is {string}")
    public void orderIs(String poStatus) throws Exception {
        result.andExpect(jsonPath("$.poStatus").value(poStatus));
    }

    @Then("it costs {double}")
    public void costs(double cost) throws Exception {
        result.andExpect(jsonPath("$.cost").value(cost));
    }
}
