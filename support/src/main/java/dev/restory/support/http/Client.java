package dev.restory.support.http;

import jakarta.servlet.http.Cookie;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.http.HttpHeaders;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpSession;
import org.springframework.test.web.servlet.result.MockMvcResultHandlers;

/** One actor's browser: it keeps a session and cookies from one request to the next. */
public final class Client {

    private final Server server;
    private final SignIn signIn;
    private final boolean prints;
    private final Cookies cookies = new Cookies();
    private final List<Outcome> streams = new ArrayList<>();
    private MockHttpSession session;
    private MockHttpServletRequest sent;
    private Closeable browser;

    /** {@code signIn} is null for an anonymous actor. */
    public Client(Server server, SignIn signIn, boolean prints) {
        this.prints = prints;
        this.server = server;
        this.signIn = signIn;
    }

    /**
     * Sends an evaluated request to an encoded path and query, and waits for an asynchronous result. The events that
     * answer a GET are waited for only when they are read, since they may have no end.
     */
    public Exchange send(Request request, String target) {
        sent = null;
        Outcome outcome = new Outcome(
                server.mockMvc(), new Outgoing(request, target, server).builder(built -> prepare(built, request)));
        if (sent == null) {
            throw new IllegalArgumentException(
                    "this request cannot be sent: " + outcome.unhandled().getMessage(), outcome.unhandled());
        }
        outcome.await(() -> outcome.isStream() && "GET".equals(request.method()));
        if (outcome.isStream()) {
            streams.add(outcome);
        }
        if (prints) {
            print(outcome);
        }
        return received(outcome);
    }

    private void print(Outcome outcome) {
        if (outcome.result() == null) {
            System.out.println(sent.getMethod() + " " + sent.getRequestURI() + " threw " + outcome.unhandled());
            return;
        }
        try {
            MockMvcResultHandlers.print().handle(outcome.result());
        } catch (Exception e) {
            throw new IllegalArgumentException("the exchange cannot be printed: " + e.getMessage(), e);
        }
    }

    /** The actor's browser window, which is opened when it is first needed. */
    public <T extends Closeable> T browser(Class<T> type, Supplier<T> open) {
        browser = browser == null ? open.get() : browser;
        return type.cast(browser);
    }

    public void close() {
        streams.forEach(Outcome::hangUp);
        try {
            if (browser != null) {
                browser.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void prepare(MockHttpServletRequest request, Request written) {
        if (session != null && !session.isInvalid()) {
            request.setSession(session);
        }
        List<Cookie> all = cookies.toSend(request.getRequestURI(), Outgoing.cookies(written));
        if (!all.isEmpty()) {
            request.setCookies(all.toArray(Cookie[]::new));
        }
        Outgoing.addAttributes(written, request);
        boolean isBasic = signIn != null && signIn.password() != null && signIn.form() == null;
        if (isBasic && request.getHeader(HttpHeaders.AUTHORIZATION) == null) {
            String credentials = HttpHeaders.encodeBasicAuth(signIn.user(), signIn.password(), StandardCharsets.UTF_8);
            request.addHeader(HttpHeaders.AUTHORIZATION, "Basic " + credentials);
        }
        server.secure(request, signIn != null && signIn.password() == null ? signIn : null, written.sendsCsrfToken());
        sent = request;
    }

    private Exchange received(Outcome outcome) {
        Exchange exchange = new Exchange(sent, outcome, server.errorPage());
        cookies.receive(exchange.response().getCookies());
        session = sent.getSession(false) instanceof MockHttpSession kept ? kept : null;
        return exchange;
    }
}
