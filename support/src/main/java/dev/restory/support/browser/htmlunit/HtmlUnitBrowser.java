package dev.restory.support.browser.htmlunit;

import dev.restory.support.browser.Dom;
import dev.restory.support.browser.DomBrowser;
import dev.restory.support.http.Client;
import dev.restory.support.http.Uri;
import dev.restory.support.transport.TransportResponse;
import java.io.IOException;
import org.htmlunit.html.HtmlPage;

/** One actor's HtmlUnit window. */
public final class HtmlUnitBrowser extends DomBrowser {

    private final Window window;

    public HtmlUnitBrowser(Client client) {
        window = new Window(client);
    }

    @Override
    public void open(String path) throws IOException {
        window.client().getPage(window.base() + Uri.legal(path));
    }

    @Override
    public TransportResponse awaitResponse() {
        return window.awaitResponse();
    }

    @Override
    public Dom page() {
        return window.client().getCurrentWindow().getEnclosedPage() instanceof HtmlPage html
                ? new HtmlUnitPage(html)
                : null;
    }

    @Override
    public Object unwrap() {
        return window.client();
    }

    @Override
    public void close() {
        window.client().close();
    }
}
