package dev.restory.support.server;

import dev.restory.support.transport.Address;
import dev.restory.support.transport.Cookie;
import dev.restory.support.transport.ServerSide;
import dev.restory.support.transport.TransportRequest;
import dev.restory.support.transport.TransportResponse;
import java.net.http.HttpResponse;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.util.StringUtils;

/** What came over the wire. */
record Received(TransportRequest request, HttpResponse<?> head, List<Cookie> cookies, Body content)
        implements TransportResponse {

    boolean isStream() {
        return StringUtils.startsWithIgnoreCase(contentType(), MediaType.TEXT_EVENT_STREAM_VALUE);
    }

    @Override
    public Address address() {
        return request.address();
    }

    @Override
    public int status() {
        return head.statusCode();
    }

    @Override
    public List<String> headers(String name) {
        return head.headers().allValues(name);
    }

    @Override
    public Collection<String> headerNames() {
        return head.headers().map().keySet();
    }

    @Override
    public String contentType() {
        return head.headers().firstValue(HttpHeaders.CONTENT_TYPE).orElse(null);
    }

    @Override
    public byte[] body(Predicate<byte[]> enough) {
        return content.await(enough, isStream());
    }

    @Override
    public Optional<ServerSide> serverSide() {
        return Optional.empty();
    }
}
