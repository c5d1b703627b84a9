package dev.restory.support.browser.chrome;

import dev.restory.support.browser.real.Programs;
import dev.restory.support.browser.real.RealBrowser;
import dev.restory.support.http.Client;
import dev.restory.support.transport.BrowserSettings;
import java.util.Map;
import org.openqa.selenium.WebDriver;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Chrome or Chromium, headless. */
public final class Chrome extends RealBrowser {

    public Chrome(Client client) {
        super(client, Chrome::launch);
    }

    private static WebDriver launch(BrowserSettings settings, int proxyPort) {
        ChromeOptions options = new ChromeOptions()
                .setBinary(Programs.find(
                        "browserBinary",
                        settings.binary(),
                        "chromium",
                        "google-chrome",
                        "chrome",
                        "chromium-browser",
                        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
                        "C:/Program Files/Google/Chrome/Application/chrome.exe"))
                .addArguments(
                        "--headless",
                        "--window-size=1280,900",
                        "--disable-gpu",
                        "--disable-quic",
                        "--webrtc-ip-handling-policy=disable_non_proxied_udp",
                        "--disable-dev-shm-usage",
                        "--disable-component-update",
                        "--proxy-server=127.0.0.1:" + proxyPort,
                        "--proxy-bypass-list=<-loopback>");
        // Chrome does not start as root with its sandbox.
        if ("root".equals(System.getProperty("user.name"))) {
            options.addArguments("--no-sandbox");
        }
        ChromeDriverService service = new ChromeDriverService.Builder()
                .usingDriverExecutable(Programs.find("browserDriver", settings.driver(), "chromedriver"))
                .build();
        ChromeDriver driver = new ChromeDriver(service, options);
        driver.executeCdpCommand("Page.addScriptToEvaluateOnNewDocument", Map.of("source", "(" + WATCH + ")()"));
        return driver;
    }
}
