package dev.restory.support.browser;

import dev.restory.support.http.Client;
import dev.restory.support.http.Exchange;
import dev.restory.support.http.Request;
import dev.restory.support.http.Uri;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.htmlunit.ScriptException;
import org.htmlunit.SilentCssErrorHandler;
import org.htmlunit.WebClient;
import org.htmlunit.WebRequest;
import org.htmlunit.WebResponse;
import org.htmlunit.html.DomElement;
import org.htmlunit.html.HtmlElement;
import org.htmlunit.html.HtmlForm;
import org.htmlunit.html.HtmlPage;

/** One actor's HtmlUnit window. */
final class Tab implements Closeable {

    private static final String ORIGIN = "http://localhost";

    /** Scripts that start within this time after a step are waited for. */
    private static final int SCRIPT_DELAY_MILLIS = 1_000;

    private static final int SCRIPT_LIMIT_MILLIS = 10_000;

    private final Connection connection;
    private final WebClient window;
    private HtmlForm filled;

    interface Action {
        void on(Tab tab) throws IOException;
    }

    Tab(Client client) {
        connection = new Connection(client);
        window = new SealedClient(connection);
        window.setWebConnection(connection);
        window.getOptions().setThrowExceptionOnFailingStatusCode(false);
        window.getOptions().setPrintContentOnFailingStatusCode(false);
        window.getOptions().setWebSocketEnabled(false);
        window.setCssErrorHandler(new SilentCssErrorHandler());
        window.setJavaScriptTimeout(SCRIPT_LIMIT_MILLIS);
        window.getCache().setMaxSize(0);
    }

    Exchange act(Request defaults, Action action) {
        connection.begin(defaults, window);
        try {
            action.on(this);
            window.waitForBackgroundJavaScriptStartingBefore(SCRIPT_DELAY_MILLIS);
        } catch (ScriptException e) {
            throw new IllegalArgumentException("a script of the page failed: " + e.getMessage(), e);
        } catch (IOException e) {
            throw new IllegalArgumentException("the page cannot be loaded: " + e.getMessage(), e);
        }
        org.htmlunit.Page shown = window.getCurrentWindow().getEnclosedPage();
        Exchange exchange = connection.exchangeOf(shown.getWebResponse());
        if (exchange == null) {
            throw new IllegalArgumentException(
                    "this leads to " + shown.getUrl() + ", which leaves the application; no request was sent");
        }
        return exchange.shownAs(shown instanceof HtmlPage html ? new ShownPage(html) : null);
    }

    void open(String path) throws IOException {
        window.getPage(ORIGIN + connection.contextPath() + Uri.legal(path));
    }

    void fill(String label, Object value) throws IOException {
        filled = new Controls(page()).fill(label, value);
    }

    void click(String label) throws IOException {
        new Controls(page()).clickable(label, filled).click();
    }

    void submit() throws IOException {
        List<HtmlForm> forms = filled != null && filled.getPage() == page() ? List.of(filled) : page().getForms();
        if (forms.size() != 1) {
            throw new IllegalArgumentException(
                    "the page has " + forms.size() + " forms; fill in a field of one first, or click its button");
        }
        HtmlForm form = forms.get(0);
        HtmlElement button =
                form.querySelector("button:not([type]), button[type=submit], input[type=submit], input[type=image]");
        if (button == null) {
            // A form without a button is sent with the Enter key, which is a click on a button that nobody sees.
            DomElement added = page().createElement("button");
            form.appendChild(added);
            added.click();
        } else {
            button.click();
        }
    }

    private HtmlPage page() {
        if (window.getCurrentWindow().getEnclosedPage() instanceof HtmlPage html) {
            return html;
        }
        throw new IllegalArgumentException("what the browser shows is no HTML page");
    }

    @Override
    public void close() {
        window.close();
    }

    /** HtmlUnit reads a {@code file:} URL by itself, without asking its connection. */
    private static final class SealedClient extends WebClient {

        private static final long serialVersionUID = 1L;

        private final transient Connection connection;

        SealedClient(Connection connection) {
            this.connection = connection;
        }

        @Override
        public WebResponse loadWebResponse(WebRequest request) throws IOException {
            return "file".equals(request.getUrl().getProtocol())
                    ? connection.getResponse(request)
                    : super.loadWebResponse(request);
        }
    }
}
