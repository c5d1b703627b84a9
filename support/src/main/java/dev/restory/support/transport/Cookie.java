package dev.restory.support.transport;

import java.util.Arrays;
import java.util.List;

/**
 * A cookie of a request or a response.
 *
 * @param path empty if it is sent everywhere
 * @param isDeletion whether it tells a browser to forget the cookie
 */
public record Cookie(String name, String value, String path, boolean isDeletion) {

    public Cookie(String name, String value) {
        this(name, value, "", false);
    }

    /** The cookies of a {@code Cookie} header. */
    public static List<Cookie> parse(String header) {
        return Arrays.stream(header.split(";"))
                .filter(pair -> !pair.isBlank())
                .map(pair -> pair.strip().split("=", 2))
                .map(halves -> new Cookie(halves[0], halves.length > 1 ? halves[1] : ""))
                .toList();
    }
}
