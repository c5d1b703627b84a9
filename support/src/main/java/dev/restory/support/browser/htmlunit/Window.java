package dev.restory.support.browser.htmlunit;

import dev.restory.support.browser.DomBrowser;
import dev.restory.support.http.Client;
import dev.restory.support.transport.TransportResponse;
import java.io.IOException;
import org.htmlunit.SilentCssErrorHandler;
import org.htmlunit.WebClient;
import org.htmlunit.WebRequest;
import org.htmlunit.WebResponse;

/** An HtmlUnit client that can reach the application alone. */
public final class Window {

    /** Scripts that start within this time after a step are waited for. */
    private static final int SCRIPT_DELAY_MILLIS = 1_000;

    private static final int FOLLOW_UP_MILLIS = 20;

    /** Bounded, since a page may poll for ever. */
    private static final int FOLLOW_UPS = 50;

    private static final int SCRIPT_LIMIT_MILLIS = 10_000;

    private final Connection connection;
    private final WebClient client;
    private final ScriptErrors scriptErrors = new ScriptErrors();

    public Window(Client actor) {
        connection = new Connection(actor);
        client = new SealedClient(connection);
        connection.serve(client);
        configure();
    }

    /** Is called again by whoever has changed the client's options. */
    public void configure() {
        client.setWebConnection(connection);
        client.getOptions().setThrowExceptionOnFailingStatusCode(false);
        client.getOptions().setPrintContentOnFailingStatusCode(false);
        client.getOptions().setWebSocketEnabled(false);
        client.getOptions().setFetchPolyfillEnabled(true);
        client.getOptions().setThrowExceptionOnScriptError(false);
        client.setJavaScriptErrorListener(scriptErrors);
        client.setCssErrorHandler(new SilentCssErrorHandler());
        client.setJavaScriptTimeout(SCRIPT_LIMIT_MILLIS);
        client.setConfirmHandler((page, question) -> true);
        client.setAlertHandler((page, text) -> {});
        client.getCache().setMaxSize(0);
    }

    public WebClient client() {
        return client;
    }

    public String base() {
        return connection.base();
    }

    /** Waits for the scripts, and gives the response that brought what is now shown. */
    public TransportResponse awaitResponse() {
        // A slow request can use up the delay, and what its answer sets off must still run.
        int pending = client.waitForBackgroundJavaScriptStartingBefore(SCRIPT_DELAY_MILLIS);
        for (int i = 0; pending > 0 && i < FOLLOW_UPS; i++) {
            pending = client.waitForBackgroundJavaScriptStartingBefore(FOLLOW_UP_MILLIS);
        }
        scriptErrors.report();
        org.htmlunit.Page shown = client.getCurrentWindow().getEnclosedPage();
        TransportResponse response = connection.responseOf(shown.getWebResponse());
        if (response == null) {
            throw DomBrowser.leftFor(shown.getUrl());
        }
        return response;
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
