package com.example.rentit;

import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import org.junit.jupiter.api.Test;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;

class ClientTest {

    @Test
    void theMockKeepsItsStateUntilItIsReset() throws Exception {
        PurchaseOrdersMockController controller = new PurchaseOrdersMockController();
        MockMvc client = MockMvcBuilders.standaloneSetup(controller).build();

        client.perform(post("/pos/1/accept")).andExpect(jsonPath("poStatus").value("OPEN"));
        client.perform(post("/pos/1/accept")).andExpect(status().isConflict());
        controller.mock().reset();
        client.perform(post("/generated/pos/1/accept")).andExpect(status().isOk());
        client.perform(post("/generated/initialize")).andExpect(status().isNoContent());
        client.perform(post("/pos/1/accept")).andExpect(status().isOk());
        client.perform(post("/pos/1/accept").header("keepAlive", "false")).andExpect(status().isOk());
    }
}
