package dev.restory.support.transport;

/** One actor's way to a server: a request in, a response out. */
public interface Transport {

    /**
     * Returns once the response has come. The events that answer a GET are waited for only when they are read, since they
     * may have no end. Throws an {@link IllegalArgumentException} if the request cannot be sent.
     */
    TransportResponse send(TransportRequest request);

    /** Where a request goes that a feature writes for {@code http://localhost}. */
    default Address locate(Address written) {
        return written;
    }

    /** Hangs up on the streams that are still open. */
    void close();
}
