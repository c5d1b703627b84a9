package dev.restory.support.server;

import dev.restory.support.transport.TransportRequest;
import dev.restory.support.transport.TransportResponse;
import java.util.Map;
import java.util.function.Function;

/** How a client comes by the CSRF token for a request that changes something. */
public interface CsrfTokens {

    /**
     * The header that carries the token, or none.
     *
     * @param get sends a GET with further headers to the request's own address, in the same session
     */
    Map<String, String> headerFor(TransportRequest request, Function<Map<String, String>, TransportResponse> get);
}
