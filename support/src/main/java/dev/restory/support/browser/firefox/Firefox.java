package dev.restory.support.browser.firefox;

import dev.restory.support.browser.real.Programs;
import dev.restory.support.browser.real.RealBrowser;
import dev.restory.support.http.Client;
import dev.restory.support.transport.BrowserSettings;
import java.util.List;
import org.openqa.selenium.WebDriver;
import org.openqa.selenium.bidi.module.Script;
import org.openqa.selenium.firefox.FirefoxDriver;
import org.openqa.selenium.firefox.FirefoxOptions;
import org.openqa.selenium.firefox.GeckoDriverService;

/** Firefox, headless. */
public final class Firefox extends RealBrowser {

    public Firefox(Client client) {
        super(client, Firefox::launch);
    }

    @SuppressWarnings("all") // Selenium keeps moving its BiDi classes.
    private static WebDriver launch(BrowserSettings settings, int proxyPort) {
        FirefoxOptions options = new FirefoxOptions()
                .setBinary(Programs.find(
                                "browserBinary",
                                settings.binary(),
                                "firefox",
                                "firefox-esr",
                                "/Applications/Firefox.app/Contents/MacOS/firefox",
                                "C:/Program Files/Mozilla Firefox/firefox.exe")
                        .toPath())
                .addArguments("-headless", "--width=1280", "--height=900")
                .addPreference("devtools.jsonview.enabled", false)
                .addPreference("media.peerconnection.enabled", false)
                .addPreference("network.proxy.type", 1)
                .addPreference("network.proxy.failover_direct", false)
                .addPreference("network.proxy.allow_hijacking_localhost", true);
        for (String scheme : List.of("http", "ssl")) {
            options.addPreference("network.proxy." + scheme, "127.0.0.1");
            options.addPreference("network.proxy." + scheme + "_port", proxyPort);
        }
        options.setCapability("webSocketUrl", true);
        GeckoDriverService service = new GeckoDriverService.Builder()
                .usingDriverExecutable(Programs.find("browserDriver", settings.driver(), "geckodriver"))
                .build();
        FirefoxDriver driver = new FirefoxDriver(service, options);
        new Script(driver).addPreloadScript(WATCH);
        return driver;
    }
}
