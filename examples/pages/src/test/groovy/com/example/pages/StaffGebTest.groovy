package com.example.pages

import dev.restory.support.StartFrom
import geb.Browser
import geb.Configuration
import geb.Page
import org.junit.jupiter.api.Test
import org.openqa.selenium.WebDriver

class BookingsPage extends Page {
    static url = 'staff/bookings'
    static at = { title == 'Bookings' }
    static content = { names { $('td.name')*.text() } }
}

/** Geb on the application's own server, signed in as the clerk of staff.feature. */
@StartFrom(value = StaffServerTest, actor = 'clerk')
class StaffGebTest {

    @Test
    void theClerkSeesTheBookingsOfTheBackground(WebDriver driver, URI home) {
        def browser = new Browser(new Configuration(driver: { driver }, cacheDriver: false, baseUrl: "$home/"))

        assert browser.to(BookingsPage).names == ['Ada', 'Ben']
    }
}
