package dev.restory.support.transport;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** What a client gets. An exception that nothing handled is the server's error page, or else the status 500. */
public interface TransportResponse {

    TransportRequest request();

    /** Where the request really went, which the transport may know better than the request. */
    Address address();

    int status();

    List<String> headers(String name);

    Collection<String> headerNames();

    List<Cookie> cookies();

    /** Null if there is none. */
    String contentType();

    /** The body as far as it has come, once that is enough, or the body or its time has ended. */
    byte[] body(Predicate<byte[]> enough);

    /** Empty if the transport cannot see inside the server. */
    Optional<ServerSide> serverSide();
}
