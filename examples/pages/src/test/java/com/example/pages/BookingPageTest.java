package com.example.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;

import dev.restory.support.StartFrom;
import java.io.IOException;
import java.net.URI;
import org.htmlunit.WebClient;
import org.htmlunit.html.HtmlPage;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.WebDriver;
import org.springframework.test.web.servlet.MockMvc;

/** Hand-written tests that start from the Background of {@code browsing.feature}, where Ada has booked Pottery. */
@StartFrom(BrowsingAppTest.class)
class BookingPageTest {

    /** The second run finds the first one's booking gone. */
    @RepeatedTest(2)
    void aBookingTakesAPlace(WebDriver driver, URI home, MockMvc mockMvc) throws Exception {
        String notice = BookingPage.open(driver, home, "Pottery").bookFor("Ben");

        assertThat(notice).isEqualTo("Pottery is booked for Ben");
        mockMvc.perform(get("/workshops/places?workshop=Pottery"))
                .andExpect(jsonPath("free").value(10));
    }

    @Test
    void theWorkshopsAreListed(WebClient browser, URI home) throws IOException {
        HtmlPage page = browser.getPage(home + "/workshops");

        assertThat(page.getAnchors()).extracting(link -> link.getTextContent()).contains("Pottery", "Weaving");
    }
}
