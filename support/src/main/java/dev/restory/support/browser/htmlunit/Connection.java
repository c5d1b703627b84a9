package dev.restory.support.browser.htmlunit;

import dev.restory.support.http.Client;
import dev.restory.support.http.Exchange;
import dev.restory.support.http.Request;
import dev.restory.support.http.Requests;
import dev.restory.support.http.Uri;
import dev.restory.support.transport.Address;
import dev.restory.support.transport.TransportResponse;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import org.htmlunit.WebClient;
import org.htmlunit.WebConnection;
import org.htmlunit.WebRequest;
import org.htmlunit.WebResponse;
import org.htmlunit.WebResponseData;
import org.htmlunit.util.KeyDataPair;
import org.htmlunit.util.NameValuePair;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;

/**
 * HtmlUnit's only way out, and it leads to the application. It goes through the actor's client, so a page shares its session
 * with the actor's other calls. A request for any other host is answered here.
 */
final class Connection implements WebConnection {

    private final Client client;
    private final Map<WebResponse, TransportResponse> responses = new WeakHashMap<>();
    private WebClient window;

    Connection(Client client) {
        this.client = client;
    }

    synchronized void serve(WebClient webClient) {
        window = webClient;
    }

    String base() {
        return client.home().base();
    }

    /** Null for a response that did not come from the application. */
    synchronized TransportResponse responseOf(WebResponse response) {
        return responses.get(response);
    }

    @Override
    public synchronized WebResponse getResponse(WebRequest sent) throws IOException {
        URL url = sent.getUrl();
        String path = url.getPath().isEmpty() ? "/" : url.getPath();
        Address home = client.home();
        boolean isOwn = url.getProtocol().startsWith("http")
                && home.host().equalsIgnoreCase(url.getHost())
                && (url.getPort() == home.port()
                        || url.getPort() == -1 && List.of(80, 443).contains(home.port()));
        if (!isOwn || !(path + "/").startsWith(home.contextPath() + "/")) {
            // Empty rather than missing, so that a script or a style sheet from a CDN does not fail the page.
            return new WebResponse(
                    new WebResponseData(
                            new byte[0],
                            200,
                            "Not sent",
                            List.of(new NameValuePair(HttpHeaders.CONTENT_TYPE, "text/plain"))),
                    sent,
                    0);
        }
        String target =
                path.substring(home.contextPath().length()) + (url.getQuery() == null ? "" : "?" + url.getQuery());
        Exchange exchange = client.send(request(sent).over(client.pageDefaults()), target);
        // First, since the error page comes with the body.
        byte[] body = exchange.bytes();
        List<NameValuePair> headers = new ArrayList<>();
        for (String name : exchange.response().headerNames()) {
            exchange.response().headers(name).forEach(value -> headers.add(new NameValuePair(name, value)));
        }
        exchange.response().headers(HttpHeaders.SET_COOKIE).forEach(cookie -> window.addCookie(cookie, url, this));
        WebResponse response = new WebResponse(new WebResponseData(body, exchange.status(), "", headers), sent, 0);
        responses.put(response, exchange.response());
        return response;
    }

    /** The page's own hidden field has to carry the CSRF token. */
    private Request request(WebRequest sent) throws IOException {
        Request request = Requests.request(sent.getHttpMethod().name(), "/").withoutCsrfToken();
        sent.getAdditionalHeaders().forEach(request::header);
        window.getCookies(sent.getUrl()).forEach(cookie -> request.cookie(cookie.getName(), cookie.getValue()));
        if (sent.getRequestBody() != null) {
            boolean isForm = String.valueOf(sent.getAdditionalHeader(HttpHeaders.CONTENT_TYPE))
                    .startsWith(MediaType.APPLICATION_FORM_URLENCODED_VALUE);
            Uri.parameters(isForm ? sent.getRequestBody() : "").forEach(request::formField);
            return isForm ? request : request.body(sent.getRequestBody());
        }
        for (NameValuePair field : sent.getRequestParameters()) {
            if (field instanceof KeyDataPair file) {
                request.file(field.getName(), Objects.toString(file.getFileName(), ""), contentOf(file));
            } else {
                request.formField(field.getName(), field.getValue());
            }
        }
        return request;
    }

    /** WebDriver gives a field a file on the disk. */
    private static byte[] contentOf(KeyDataPair field) throws IOException {
        if (field.getData() != null) {
            return field.getData();
        }
        return field.getFile() != null && field.getFile().isFile()
                ? Files.readAllBytes(field.getFile().toPath())
                : new byte[0];
    }

    @Override
    public void close() {}
}
