package dev.restory.support.http;

import dev.restory.support.transport.Address;
import dev.restory.support.transport.Browser;
import dev.restory.support.transport.BrowserSettings;
import dev.restory.support.transport.Transport;
import dev.restory.support.transport.TransportResponse;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.springframework.http.HttpHeaders;

/** One actor: the cookies that last from one request to the next, and the browser window. */
public final class Client {

    private final Transport transport;
    private final SignIn signIn;
    private final BrowserSettings browserSettings;
    private final Cookies cookies = new Cookies();
    private Browser browser;
    private volatile Request pageDefaults;

    /** {@code signIn} is null for an anonymous actor. */
    public Client(Transport transport, SignIn signIn, BrowserSettings browserSettings) {
        this.browserSettings = browserSettings;
        this.transport = transport;
        this.signIn = signIn;
    }

    /** Sends an evaluated request to an encoded path and query. */
    public synchronized Exchange send(Request request, String target) {
        Request credentials = Requests.defaults();
        if (signIn != null && signIn.password() != null && signIn.form() == null) {
            credentials.header(
                    HttpHeaders.AUTHORIZATION,
                    "Basic " + HttpHeaders.encodeBasicAuth(signIn.user(), signIn.password(), StandardCharsets.UTF_8));
        }
        TransportResponse response =
                transport.send(new Outgoing(request.over(credentials)).to(target, cookies, transport));
        cookies.receive(response.cookies());
        return new Exchange(response);
    }

    /** The actor's window, which is opened when it is first needed. Its requests get these evaluated defaults. */
    public Browser browser(Request defaults, String name) {
        pageDefaults = defaults;
        browser = browser == null ? Browsers.start(name, this) : browser;
        return browser;
    }

    /** Where the pages of the actor's window are. */
    public Address home() {
        return homeWith(pageDefaults);
    }

    /** Where they are with these evaluated defaults. */
    public Address homeWith(Request defaults) {
        return transport.locate(
                new Address("http", "localhost", 80, defaults.text(Request.Kind.CONTEXT_PATH), "", "/", null));
    }

    public BrowserSettings browserSettings() {
        return browserSettings;
    }

    /** Empty unless the actor has opened a page in a browser that draws. */
    public Optional<byte[]> screenshot() {
        return Optional.ofNullable(browser).flatMap(Browser::screenshot);
    }

    public Request pageDefaults() {
        return pageDefaults;
    }

    public void close() {
        transport.close();
        if (browser != null) {
            browser.close();
        }
    }
}
