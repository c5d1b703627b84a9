package dev.restory.support.mockmvc;

import dev.restory.support.http.SignIn;
import dev.restory.support.transport.Transport;
import dev.restory.support.transport.TransportRequest;
import dev.restory.support.transport.TransportResponse;
import java.util.ArrayList;
import java.util.List;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpSession;
import org.springframework.test.web.servlet.result.MockMvcResultHandlers;

/** Sends one actor's requests through MockMvc, in one session. */
public final class MockMvcTransport implements Transport {

    private final MockMvcServer server;
    private final SignIn testUser;
    private final boolean prints;
    private final List<AsyncResult> streams = new ArrayList<>();
    private MockHttpSession session;
    private MockHttpServletRequest sent;

    /** {@code signIn} is null for an anonymous actor. */
    public MockMvcTransport(MockMvcServer server, SignIn signIn, boolean prints) {
        this.server = server;
        this.testUser = signIn != null && signIn.password() == null ? signIn : null;
        this.prints = prints;
    }

    @Override
    public TransportResponse send(TransportRequest request) {
        sent = null;
        AsyncResult result = new AsyncResult(server.mockMvc(), Builders.of(request, built -> prepare(built, request)));
        if (sent == null) {
            throw new IllegalArgumentException(
                    "this request cannot be sent: " + result.unhandled().getMessage(), result.unhandled());
        }
        server.served(sent);
        result.await(() -> result.isStream() && "GET".equals(request.method()));
        if (result.isStream()) {
            streams.add(result);
        }
        if (prints) {
            print(result);
        }
        TransportResponse response = new MockMvcResponse(request, sent, result, server);
        session = sent.getSession(false) instanceof MockHttpSession kept ? kept : null;
        return response;
    }

    private MockHttpServletRequest prepare(MockHttpServletRequest built, TransportRequest request) {
        if (session != null && !session.isInvalid()) {
            built.setSession(session);
        }
        ServletRequests.fill(built, request, server.needsParameters(request.method()));
        server.secure(built, testUser, request.state().hasCsrfToken());
        sent = built;
        return built;
    }

    private void print(AsyncResult result) {
        if (result.result() == null) {
            System.out.println(sent.getMethod() + " " + sent.getRequestURI() + " threw " + result.unhandled());
            return;
        }
        try {
            MockMvcResultHandlers.print().handle(result.result());
        } catch (Exception e) {
            throw new IllegalArgumentException("the exchange cannot be printed: " + e.getMessage(), e);
        }
    }

    @Override
    public void close() {
        streams.forEach(AsyncResult::hangUp);
    }
}
