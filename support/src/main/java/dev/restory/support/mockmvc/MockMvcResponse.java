package dev.restory.support.mockmvc;

import dev.restory.support.transport.Address;
import dev.restory.support.transport.Cookie;
import dev.restory.support.transport.ServerSide;
import dev.restory.support.transport.TransportRequest;
import dev.restory.support.transport.TransportResponse;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.springframework.mock.web.MockCookie;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;

/** MockMvc's response, or the error page that a server would have sent in its place. */
final class MockMvcResponse implements TransportResponse {

    private final TransportRequest request;
    private final MockHttpServletRequest sent;
    private final AsyncResult result;
    private final MockMvcServer server;
    private MockHttpServletResponse response;
    private boolean awaitsErrorPage;

    MockMvcResponse(TransportRequest request, MockHttpServletRequest sent, AsyncResult result, MockMvcServer server) {
        this.request = request;
        this.sent = sent;
        this.result = result;
        this.server = server;
        boolean hasThrown = result.result() == null;
        response = hasThrown ? new MockHttpServletResponse() : result.result().getResponse();
        if (hasThrown) {
            response.setStatus(500);
        }
        awaitsErrorPage = hasThrown || sent.getAttribute(MockMvcServer.SENT_ERROR) != null;
        if (hasThrown || server.errorPageMayChangeTheAnswer()) {
            content();
        }
    }

    private MockHttpServletResponse content() {
        if (awaitsErrorPage) {
            awaitsErrorPage = false;
            response = Objects.requireNonNullElse(
                    server.errorPage(sent, status(), response.getErrorMessage(), result.unhandled()), response);
        }
        return response;
    }

    @Override
    public TransportRequest request() {
        return request;
    }

    @Override
    public Address address() {
        return ServletRequests.address(sent);
    }

    @Override
    public int status() {
        return response.getStatus();
    }

    @Override
    public List<String> headers(String name) {
        return response.getHeaders(name);
    }

    @Override
    public Collection<String> headerNames() {
        return response.getHeaderNames();
    }

    @Override
    public List<Cookie> cookies() {
        return Arrays.stream(response.getCookies())
                .map(cookie -> new Cookie(
                        cookie.getName(),
                        Objects.toString(cookie.getValue(), ""),
                        Objects.toString(cookie.getPath(), ""),
                        cookie.getMaxAge() == 0
                                || cookie.getMaxAge() < 0 && cookie instanceof MockCookie dated && hasExpired(dated)))
                .toList();
    }

    private static boolean hasExpired(MockCookie cookie) {
        return cookie.getExpires() != null && cookie.getExpires().toInstant().isBefore(Instant.now());
    }

    @Override
    public String contentType() {
        return content().getContentType();
    }

    @Override
    public byte[] body(Predicate<byte[]> enough) {
        result.await(() -> enough.test(response.getContentAsByteArray()));
        return content().getContentAsByteArray();
    }

    @Override
    public Optional<ServerSide> serverSide() {
        return Optional.of(new MockMvcServerSide(sent, result));
    }
}
