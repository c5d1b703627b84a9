package dev.restory.support.browser.simulated;

import dev.restory.support.browser.htmlunit.Window;
import dev.restory.support.browser.webdriver.DrivenBrowser;
import dev.restory.support.http.Client;
import dev.restory.support.transport.TransportResponse;
import org.htmlunit.BrowserVersion;
import org.htmlunit.WebClient;
import org.openqa.selenium.WebDriver;
import org.openqa.selenium.htmlunit.HtmlUnitDriver;

/** Selenium's driver of HtmlUnit, on a client that can reach the application alone. */
public final class SimulatedBrowser extends DrivenBrowser {

    private final Window window;
    private final WebDriver driver;

    public SimulatedBrowser(Client client) {
        Window own = new Window(client);
        driver = new HtmlUnitDriver(true) {
            @Override
            protected WebClient newWebClient(BrowserVersion version) {
                return own.client();
            }
        };
        own.configure();
        window = own;
    }

    @Override
    protected WebDriver driver() {
        return driver;
    }

    @Override
    protected TransportResponse settle() {
        return window.awaitResponse();
    }

    @Override
    protected String base() {
        return window.base();
    }
}
