package dev.restory.support.browser.real;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.restory.support.http.Client;
import dev.restory.support.http.Exchange;
import dev.restory.support.http.Request;
import dev.restory.support.http.Requests;
import dev.restory.support.transport.TransportResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import org.springframework.http.HttpHeaders;

/**
 * A real browser's proxy for every host, on loopback. It passes the application's requests to the actor's client, so a page
 * shares its session with the actor's calls and its response can be checked. Any other request is answered here.
 */
final class Relay {

    /** They are about one connection, or would let the browser keep a response from the test. */
    private static final Pattern NOT_PASSED = Pattern.compile(
            "(?i)host|connection|proxy-.*|keep-alive|te|upgrade|expect|transfer-encoding|content-length|accept-encoding"
                    + "|if-none-match|if-modified-since|strict-transport-security|cache-control");

    private final Client client;
    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Map<String, TransportResponse> pages = new ConcurrentHashMap<>();
    private final AtomicInteger open = new AtomicInteger();
    private final AtomicReference<RuntimeException> problem = new AtomicReference<>();

    Relay(Client client) {
        this.client = client;
        try {
            server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.setExecutor(threads);
        server.createContext("/", this::handle);
        server.start();
    }

    int port() {
        return server.getAddress().getPort();
    }

    /** Always plain HTTP, since the relay could not read a tunnel. */
    String base() {
        return client.home().withoutTls().base();
    }

    boolean isIdle() {
        return open.get() == 0;
    }

    /** The response that brought the page at a URL, or null. Throws what has kept a request from being sent. */
    TransportResponse responseAt(String url) {
        RuntimeException first = problem.getAndSet(null);
        if (first != null) {
            throw first;
        }
        return pages.get(url.replaceFirst("#.*", ""));
    }

    private void handle(HttpExchange browser) throws IOException {
        String url = browser.getRequestURI().toString();
        boolean isCounted = !String.valueOf(browser.getRequestHeaders().getFirst(HttpHeaders.ACCEPT))
                .contains("event-stream");
        open.addAndGet(isCounted ? 1 : 0);
        try (browser) {
            String target = url.startsWith(base()) ? url.substring(base().length()) : "elsewhere";
            if (!target.matches("([/?].*)?") || "/favicon.ico".equals(target)) {
                // Empty rather than missing, so that a script or a style sheet from a CDN does not fail the page.
                browser.getResponseHeaders().add(HttpHeaders.CONTENT_TYPE, "text/plain");
                browser.sendResponseHeaders(200, -1);
            } else {
                answer(browser, url, client.send(request(browser).over(client.pageDefaults()), target));
            }
        } catch (RuntimeException e) {
            problem.compareAndSet(null, e);
        } finally {
            open.addAndGet(isCounted ? -1 : 0);
        }
    }

    /** The page's own hidden field has to carry the CSRF token. */
    private static Request request(HttpExchange browser) throws IOException {
        Request request = Requests.request(browser.getRequestMethod(), "/").withoutCsrfToken();
        browser.getRequestHeaders().forEach((name, values) -> {
            if (!NOT_PASSED.matcher(name).matches() && !HttpHeaders.CONTENT_TYPE.equalsIgnoreCase(name)) {
                values.forEach(value -> request.header(name, value));
            }
        });
        Forms.read(
                browser.getRequestHeaders().getFirst(HttpHeaders.CONTENT_TYPE),
                browser.getRequestBody().readAllBytes(),
                request);
        return request;
    }

    private void answer(HttpExchange browser, String url, Exchange exchange) throws IOException {
        // First, since the error page comes with the body.
        byte[] body = exchange.bytes();
        TransportResponse response = exchange.response();
        // A browser sends this header when it navigates, and never for a script.
        if (browser.getRequestHeaders().containsKey("Upgrade-Insecure-Requests")) {
            pages.put(url, response);
        }
        for (String name : response.headerNames()) {
            for (String value : NOT_PASSED.matcher(name).matches() ? List.<String>of() : response.headers(name)) {
                boolean isOwnUrl = HttpHeaders.LOCATION.equalsIgnoreCase(name)
                        && value.startsWith(client.home().base() + "/");
                browser.getResponseHeaders()
                        .add(
                                name,
                                isOwnUrl
                                        ? base()
                                                + value.substring(
                                                        client.home().base().length())
                                        : value);
            }
        }
        browser.getResponseHeaders().add(HttpHeaders.CACHE_CONTROL, "no-store");
        browser.sendResponseHeaders(exchange.status(), body.length == 0 ? -1 : body.length);
        browser.getResponseBody().write(body);
    }

    void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
