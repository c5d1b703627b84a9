package probe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.delete;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import dev.restory.support.StartFrom;
import java.net.URI;
import org.junit.jupiter.api.RepeatedTest;
import org.openqa.selenium.WebDriver;
import org.springframework.test.web.servlet.MockMvc;

/** The pages example has the application; this has the mock. */
@StartFrom(SeatsMockTest.class)
class StartFromTest {

    @RepeatedTest(2)
    void theMockStartsFromTheBackground(MockMvc mock, WebDriver driver, URI home) throws Exception {
        driver.get(home + "/seats/1");

        assertThat(driver.getPageSource()).contains("By the door");
        mock.perform(delete("/seats/1")).andExpect(status().isNoContent());
        mock.perform(get("/seats/1")).andExpect(status().isNotFound());
    }
}
