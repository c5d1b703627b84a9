package dev.restory.support.http;

import jakarta.servlet.http.Cookie;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.mock.web.MockHttpSession;
import org.springframework.test.web.servlet.MvcResult;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.test.web.servlet.result.MockMvcResultHandlers;

/** One actor's browser: it keeps a session and cookies from one request to the next. */
public final class Client {

    private static final String TIME_LIMIT = "restory.asyncTimeout";
    private static final long DEFAULT_TIME_LIMIT_MILLIS = 10_000;

    private final Server server;
    private final SignIn signIn;
    private final boolean prints;
    private final Map<String, Cookie> cookies = new LinkedHashMap<>();
    private MockHttpSession session;
    private MockHttpServletRequest sent;
    private Closeable browser;

    /** {@code signIn} is null for an anonymous actor. */
    public Client(Server server, SignIn signIn, boolean prints) {
        this.prints = prints;
        this.server = server;
        this.signIn = signIn;
    }

    /** Sends an evaluated request to an encoded path and query, and waits for an asynchronous result. */
    public Exchange send(Request request, String target) {
        sent = null;
        MvcResult result = null;
        Exception thrown = null;
        try {
            result = server.mockMvc()
                    .perform(new Outgoing(request, target, server).builder(built -> prepare(built, request)))
                    .andReturn();
            while (result.getRequest().isAsyncStarted() && completes(result)) {
                result = server.mockMvc()
                        .perform(MockMvcRequestBuilders.asyncDispatch(result))
                        .andReturn();
            }
            if (prints) {
                MockMvcResultHandlers.print().handle(result);
            }
        } catch (AssertionError e) {
            throw new IllegalArgumentException("an expectation of a hook failed: " + e.getMessage(), e);
        } catch (Exception e) {
            if (sent == null) {
                throw new IllegalArgumentException("this request cannot be sent: " + e.getMessage(), e);
            }
            if (prints) {
                System.out.println(sent.getMethod() + " " + sent.getRequestURI() + " threw " + e);
            }
            result = null;
            thrown = e;
        }
        if (result != null && result.getRequest().isAsyncStarted()) {
            abandon(result);
        }
        return received(result, thrown);
    }

    /** The actor's browser window, which is opened when it is first needed. */
    public <T extends Closeable> T browser(Class<T> type, Supplier<T> open) {
        browser = browser == null ? open.get() : browser;
        return type.cast(browser);
    }

    public void close() {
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
        Map<String, Cookie> all = new LinkedHashMap<>(cookies);
        all.values()
                .removeIf(cookie ->
                        cookie.getPath() != null && !request.getRequestURI().startsWith(cookie.getPath()));
        Outgoing.cookies(written).forEach(cookie -> all.put(cookie.getName(), cookie));
        if (!all.isEmpty()) {
            request.setCookies(all.values().toArray(Cookie[]::new));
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

    private static long timeLimit() {
        return Long.getLong(TIME_LIMIT, DEFAULT_TIME_LIMIT_MILLIS);
    }

    private static boolean completes(MvcResult result) {
        try {
            result.getAsyncResult(timeLimit());
            return true;
        } catch (IllegalStateException e) {
            return false;
        }
    }

    /** An endless stream is checked as far as it came. Any other result that never comes is a failure. */
    private static void abandon(MvcResult result) {
        result.getRequest().getAsyncContext().complete();
        if (!String.valueOf(result.getResponse().getContentType()).startsWith(MediaType.TEXT_EVENT_STREAM_VALUE)) {
            throw new IllegalArgumentException("the handler gave no result within " + timeLimit()
                    + " ms; the system property " + TIME_LIMIT + " sets that limit");
        }
    }

    private Exchange received(MvcResult result, Exception thrown) {
        MockHttpServletRequest request = sent;
        session = request.getSession(false) instanceof MockHttpSession kept ? kept : null;
        MockHttpServletResponse response = result == null ? new MockHttpServletResponse() : result.getResponse();
        for (Cookie cookie : response.getCookies()) {
            cookies.put(cookie.getName(), cookie);
            cookies.values().removeIf(kept -> kept.getMaxAge() == 0);
        }
        int status = result == null ? 500 : response.getStatus();
        return new Exchange(
                request, result, thrown, () -> server.errorPage(request, status, response.getErrorMessage(), thrown));
    }
}
