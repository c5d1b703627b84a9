package dev.restory.support.browser.real;

import dev.restory.support.browser.webdriver.DrivenBrowser;
import dev.restory.support.http.Client;
import dev.restory.support.transport.BrowserSettings;
import dev.restory.support.transport.TransportResponse;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.TakesScreenshot;
import org.openqa.selenium.WebDriver;
import org.openqa.selenium.WebDriverException;

/** A headless browser of its own for one actor, whose only way out is a {@link Relay}. */
public abstract class RealBrowser extends DrivenBrowser {

    /** Runs before each page's own scripts. It notes their errors, and the timers and requests that a step waits for. */
    protected static final String WATCH = """
            () => {
              const state = window.restoryWatch = {errors: [], timers: new Set(), requests: 0};
              const [set, clear, get, send] = [setTimeout, clearTimeout, fetch, XMLHttpRequest.prototype.send];
              window.setTimeout = (work, delay, ...more) => {
                const id = set(work, delay, ...more);
                if (!(delay > 1000)) { state.timers.add(id); set(() => state.timers.delete(id), delay); }
                return id;
              };
              window.clearTimeout = id => { state.timers.delete(id); clear(id); };
              window.fetch = (...all) => { state.requests++; return get(...all).finally(() => state.requests--); };
              XMLHttpRequest.prototype.send = function (body) {
                state.requests++;
                this.addEventListener('loadend', () => state.requests--, {once: true});
                send.call(this, body);
              };
              window.confirm = () => true;
              // It would pass the proxy by.
              delete window.RTCPeerConnection;
              delete window.webkitRTCPeerConnection;
              // An error outlives its page.
              try { state.errors = JSON.parse(sessionStorage.restoryErrors || '[]'); } catch (noStorage) {}
              addEventListener('pagehide', () => { if (state.errors.length) { sessionStorage.restoryErrors = JSON.stringify(state.errors); } });
              addEventListener('unhandledrejection', event => state.errors.push('a script of the page failed: ' + event.reason));
              window.alert = () => {};
              addEventListener('error', event => {
                if (event.message) {
                  state.errors.push('a script of the page failed: ' + event.message);
                } else if (event.target.tagName === 'SCRIPT' && new URL(event.target.src).origin === location.origin) {
                  state.errors.push("the page's script " + event.target.src + ' cannot be loaded');
                }
              }, true);
            }""";

    private static final String LOOK = """
            const state = window.restoryWatch || {errors: [], timers: new Set(), requests: 0};
            const first = performance.getEntriesByType('navigation')[0];
            return [document.readyState === 'complete' && !state.requests, !state.timers.size, state.errors[0], first ? first.name : ''];
            """;

    private static final Duration PAUSE = Duration.ofMillis(25);

    /** Bounded, since a page may poll for ever. */
    private static final Duration TIMERS_LIMIT = Duration.ofSeconds(2);

    private static final Duration LIMIT = Duration.ofSeconds(30);

    /** So many looks in a row must find nothing going on, which leaves time for a frame to be drawn. */
    private static final int QUIET_LOOKS = 3;

    private final Relay relay;
    private final WebDriver driver;

    /** Starts the browser with the proxy on this port of 127.0.0.1, and has it run {@link #WATCH}. */
    protected interface Launcher {
        WebDriver launch(BrowserSettings settings, int proxyPort);
    }

    protected RealBrowser(Client client, Launcher launcher) {
        relay = new Relay(client);
        try {
            driver = launcher.launch(client.browserSettings(), relay.port());
            driver.manage().timeouts().pageLoadTimeout(LIMIT).scriptTimeout(LIMIT);
        } catch (RuntimeException e) {
            relay.close();
            throw e;
        }
    }

    @Override
    protected final WebDriver driver() {
        return driver;
    }

    @Override
    protected final TransportResponse settle() {
        long start = System.nanoTime();
        long timersSince = start;
        List<?> look = List.of();
        int quiet = 0;
        while (quiet < QUIET_LOOKS) {
            LockSupport.parkNanos(PAUSE.toNanos());
            look = look();
            long now = System.nanoTime();
            boolean isLoaded = (Boolean) look.get(0) && relay.isIdle();
            boolean waitsForTimers = !(Boolean) look.get(1) && now - timersSince < TIMERS_LIMIT.toNanos();
            // The time for timers does not run while a request is answered.
            timersSince += isLoaded ? 0 : PAUSE.toNanos();
            quiet = isLoaded && !waitsForTimers ? quiet + 1 : 0;
            if (now - start > LIMIT.toNanos()) {
                throw new IllegalArgumentException("the page is still loading after " + LIMIT.toSeconds() + " seconds");
            }
        }
        TransportResponse response = relay.responseAt((String) look.get(3));
        if (response == null) {
            throw leftFor(driver.getCurrentUrl());
        } else if (look.get(2) instanceof String error) {
            throw new IllegalArgumentException(error);
        }
        return response;
    }

    /** A script is refused while one page gives way to the next. */
    private List<?> look() {
        try {
            return (List<?>) run(LOOK);
        } catch (IllegalArgumentException leaving) {
            LockSupport.parkNanos(PAUSE.toNanos());
            return (List<?>) run(LOOK);
        }
    }

    @Override
    protected final String base() {
        return relay.base();
    }

    @Override
    public final Optional<byte[]> screenshot() {
        try {
            return Optional.of(((TakesScreenshot) driver).getScreenshotAs(OutputType.BYTES));
        } catch (WebDriverException crashed) {
            return Optional.empty();
        }
    }

    @Override
    public final void close() {
        try {
            super.close();
        } finally {
            relay.close();
        }
    }
}
