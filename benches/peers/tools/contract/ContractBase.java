package com.example.rentit;

import io.restassured.module.mockmvc.RestAssuredMockMvc;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.autoconfigure.web.servlet.AutoConfigureMockMvc;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.test.web.servlet.MockMvc;

@SpringBootTest
@AutoConfigureMockMvc
public abstract class ContractBase {

    @Autowired
    private MockMvc mockMvc;

    @Autowired
    private Database database;

    @BeforeEach
    void reset() {
        RestAssuredMockMvc.mockMvc(mockMvc);
        database.reset();
    }
}
