package dev.restory.support.browser.htmlunit;

import dev.restory.support.http.Client;
import dev.restory.support.http.Uri;
import dev.restory.support.transport.Browser;
import dev.restory.support.transport.Page;
import dev.restory.support.transport.TransportResponse;
import java.io.IOException;
import java.util.List;
import org.htmlunit.SilentCssErrorHandler;
import org.htmlunit.WebClient;
import org.htmlunit.WebRequest;
import org.htmlunit.WebResponse;
import org.htmlunit.html.DomElement;
import org.htmlunit.html.HtmlElement;
import org.htmlunit.html.HtmlForm;
import org.htmlunit.html.HtmlPage;

/** One actor's HtmlUnit window. */
public final class HtmlUnitBrowser implements Browser {

    /** Scripts that start within this time after a step are waited for. */
    private static final int SCRIPT_DELAY_MILLIS = 1_000;

    private static final int FOLLOW_UP_MILLIS = 20;

    /** Bounded, since a page may poll for ever. */
    private static final int FOLLOW_UPS = 50;

    private static final int SCRIPT_LIMIT_MILLIS = 10_000;

    private final Connection connection;
    private final WebClient window;
    private final ScriptErrors scriptErrors = new ScriptErrors();
    private HtmlForm filled;

    public HtmlUnitBrowser(Client client) {
        connection = new Connection(client);
        window = new SealedClient(connection);
        connection.serve(window);
        window.setWebConnection(connection);
        window.getOptions().setThrowExceptionOnFailingStatusCode(false);
        window.getOptions().setPrintContentOnFailingStatusCode(false);
        window.getOptions().setWebSocketEnabled(false);
        window.getOptions().setFetchPolyfillEnabled(true);
        window.getOptions().setThrowExceptionOnScriptError(false);
        window.setJavaScriptErrorListener(scriptErrors);
        window.setCssErrorHandler(new SilentCssErrorHandler());
        window.setJavaScriptTimeout(SCRIPT_LIMIT_MILLIS);
        window.getCache().setMaxSize(0);
    }

    @Override
    public TransportResponse awaitResponse() {
        awaitScripts();
        scriptErrors.report();
        org.htmlunit.Page shown = window.getCurrentWindow().getEnclosedPage();
        TransportResponse response = connection.responseOf(shown.getWebResponse());
        if (response == null) {
            throw new IllegalArgumentException(
                    "this leads to " + shown.getUrl() + ", which leaves the application; no request was sent");
        }
        return response;
    }

    @Override
    public Page page() {
        return window.getCurrentWindow().getEnclosedPage() instanceof HtmlPage html ? new HtmlUnitPage(html) : null;
    }

    /** A slow request can use up the delay, and what its answer sets off must still run. */
    private void awaitScripts() {
        int pending = window.waitForBackgroundJavaScriptStartingBefore(SCRIPT_DELAY_MILLIS);
        for (int i = 0; pending > 0 && i < FOLLOW_UPS; i++) {
            pending = window.waitForBackgroundJavaScriptStartingBefore(FOLLOW_UP_MILLIS);
        }
    }

    @Override
    public void open(String path) throws IOException {
        window.getPage(connection.base() + Uri.legal(path));
    }

    @Override
    public void fill(String label, Object value) throws IOException {
        filled = new Controls(html()).fill(label, value);
    }

    @Override
    public void click(String label) throws IOException {
        press(new Controls(html()).clickable(label, filled));
    }

    /** HtmlUnit keeps an invalid form back in silence. The click comes first, since its handler may mend the form. */
    private void press(DomElement element) throws IOException {
        Controls controls = new Controls(html());
        boolean wasInvalid = controls.invalidField(element).isPresent();
        element.click();
        if (wasInvalid && window.getCurrentWindow().getEnclosedPage() == controls.page() && element.isDisplayed()) {
            controls.invalidField(element).ifPresent(name -> {
                throw new IllegalArgumentException(
                        "the browser does not send the form, since the field '" + name + "' is not valid");
            });
        }
    }

    @Override
    public void submit() throws IOException {
        List<HtmlForm> forms = filled != null && filled.getPage() == html() ? List.of(filled) : html().getForms();
        if (forms.isEmpty()) {
            throw new IllegalArgumentException("the page has no form");
        } else if (forms.size() > 1) {
            throw new IllegalArgumentException(
                    "the page has " + forms.size() + " forms; fill in a field of one first, or click its button");
        }
        HtmlForm form = forms.get(0);
        HtmlElement button = form.querySelector(Controls.SUBMITS);
        if (button == null) {
            // A form without a button is sent with the Enter key, which is a click on a button that nobody sees.
            DomElement added = html().createElement("button");
            form.appendChild(added);
            press(added);
            added.remove();
        } else if (button.hasAttribute("disabled")) {
            throw new IllegalArgumentException("the form's button is disabled");
        } else {
            press(button);
        }
    }

    private HtmlPage html() {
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
