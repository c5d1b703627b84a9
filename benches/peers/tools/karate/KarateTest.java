package com.example.rentit;

import com.intuit.karate.junit5.Karate;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;

@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
public class KarateTest {

    private static KarateTest running;

    @Autowired
    private Database database;

    @LocalServerPort
    private int port;

    /** Called by each feature's Background, which takes the result as its URL. */
    public static String reset() {
        running.database.reset();
        return "http://127.0.0.1:" + running.port;
    }

    @Karate.Test
    Karate orders() {
        running = this;
        return Karate.run("classpath:cases").outputHtmlReport(false);
    }
}
