package dev.restory.support.server;

import dev.restory.support.transport.Address;
import dev.restory.support.transport.Cookie;
import dev.restory.support.transport.Transport;
import dev.restory.support.transport.TransportRequest;
import dev.restory.support.transport.TransportResponse;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.opentest4j.TestAbortedException;
import org.springframework.http.HttpHeaders;

/** Sends one actor's requests to one server, and to no other: it follows no redirect and uses no proxy. */
public final class HttpTransport implements Transport {

    static final String TIME_LIMIT = "restory.asyncTimeout";

    private static final long DEFAULT_TIME_LIMIT_MILLIS = 10_000;
    private static final Set<String> SAFE = Set.of("GET", "HEAD", "OPTIONS", "TRACE");
    private static final HttpClient CLIENT = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .followRedirects(HttpClient.Redirect.NEVER)
            .build();

    private final URI base;
    private final CsrfTokens tokens;
    private final boolean prints;
    private final Duration limit = Duration.ofMillis(Long.getLong(TIME_LIMIT, DEFAULT_TIME_LIMIT_MILLIS));
    private final List<Body> bodies = Collections.synchronizedList(new ArrayList<>());

    /** The path of {@code base} is the context path of the requests that state none. */
    public HttpTransport(URI base, CsrfTokens tokens, boolean prints) {
        this.base = base;
        this.tokens = tokens;
        this.prints = prints;
    }

    @Override
    public Address locate(Address written) {
        int usualPort = "https".equals(base.getScheme()) ? 443 : 80;
        return new Address(
                base.getScheme(),
                base.getHost(),
                base.getPort() < 0 ? usualPort : base.getPort(),
                written.contextPath().isEmpty() ? base.getRawPath().replaceFirst("/+$", "") : written.contextPath(),
                written.servletPath(),
                written.path(),
                written.query());
    }

    @Override
    public TransportResponse send(TransportRequest request) {
        if (!request.state().session().isEmpty() || !request.state().flash().isEmpty()) {
            throw new TestAbortedException("only MockMvc can give a request a session or flash attribute");
        }
        List<Cookie> received = new ArrayList<>();
        Map<String, String> token = request.state().hasCsrfToken() && !SAFE.contains(request.method())
                ? tokens.headerFor(request, headers -> exchange(Wire.get(request, headers), request, received))
                : Map.of();
        TransportResponse response = exchange(Wire.of(request, token, received), request, received);
        if (prints) {
            // Without the query, the headers and the bodies, which may hold a real server's passwords.
            System.out.println(request.method() + " " + request.address().base()
                    + request.address().path() + " " + response.status());
        }
        return response;
    }

    /** Adds the response's cookies to those that have been received. */
    private TransportResponse exchange(HttpRequest.Builder wire, TransportRequest request, List<Cookie> received) {
        Body body = new Body(limit);
        bodies.add(body);
        try {
            var head = CLIENT.send(wire.timeout(limit).build(), HttpResponse.BodyHandlers.ofPublisher());
            head.body().subscribe(body);
            head.headers().allValues(HttpHeaders.SET_COOKIE).stream()
                    .flatMap(Wire::cookies)
                    .forEach(received::add);
            Received response = new Received(request, head, List.copyOf(received), body);
            // What a call stores may come with the end of its answer.
            response.body(soFar -> response.isStream() && "GET".equals(request.method()));
            return response;
        } catch (HttpTimeoutException e) {
            throw Body.late(limit);
        } catch (IOException e) {
            throw new IllegalArgumentException("the server at " + base + " gives no answer: " + e, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted while waiting for " + base, e);
        }
    }

    @Override
    public void close() {
        List.copyOf(bodies).forEach(Body::hangUp);
    }
}
