package dev.restory.support.mock.serve;

import dev.restory.support.data.Data;
import dev.restory.support.mock.rules.MockResponse;
import dev.restory.support.transport.TransportRequest;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Keeps the mock's data within what a JVM holds without a setting. */
final class Capacity {

    private static final int MOST_DOCUMENTS = 100_000;
    private static final int MOST_MEGABYTES = 64;
    private static final int MEGABYTE = 1 << 20;

    /** What a value or a request counts for besides its text. */
    private static final int OVERHEAD = 16;

    private final Data data;
    private long measured;
    private long receivedSince;

    Capacity(Data data) {
        this.data = data;
    }

    /** The refusal of a request that may store more, if the mock is full. */
    Optional<MockResponse> refusalOf(TransportRequest request) {
        if (!List.of("POST", "PUT", "PATCH").contains(request.method())
                || "false".equalsIgnoreCase(request.header("keepAlive"))) {
            return Optional.empty();
        }
        synchronized (data) {
            // Measuring reads every document, so it waits until enough has come to matter.
            if (receivedSince >= MEGABYTE || measured >= MOST_MEGABYTES * MEGABYTE) {
                measured = data.repositories().stream()
                        .mapToLong(all -> sizeOf(all.all()))
                        .sum();
                receivedSince = 0;
            }
            TransportRequest.Content content = request.content();
            receivedSince += sizeOf(content.bytes())
                    + sizeOf(content.form())
                    + sizeOf(request.address().target());
            Stream.ofNullable(content.parts())
                    .flatMap(List::stream)
                    .forEach(part -> receivedSince += part.bytes().length);
            int documents = data.repositories().stream()
                    .mapToInt(all -> all.all().size())
                    .sum();
            return documents < MOST_DOCUMENTS && measured < MOST_MEGABYTES * MEGABYTE
                    ? Optional.empty()
                    : Optional.of(MockResponse.problem(
                            507,
                            "The mock is full: it holds " + MOST_DOCUMENTS + " documents or " + MOST_MEGABYTES
                                    + " MB. Delete some, or POST to /generated/initialize."));
        }
    }

    private static long sizeOf(Object value) {
        if (value instanceof Map<?, ?> object) {
            return sizeOf(object.keySet()) + sizeOf(object.values());
        } else if (value instanceof Collection<?> items) {
            return OVERHEAD + items.stream().mapToLong(Capacity::sizeOf).sum();
        }
        return OVERHEAD
                + (value instanceof String text ? text.length() : value instanceof byte[] file ? file.length : 0);
    }
}
