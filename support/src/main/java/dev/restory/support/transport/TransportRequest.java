package dev.restory.support.transport;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A request with all its values known and encoded. The names of its headers have no letter case. */
public record TransportRequest(
        String method,
        Address address,
        Map<String, List<String>> headers,
        List<Cookie> cookies,
        Content content,
        ServerState state) {

    /**
     * The body.
     *
     * @param bytes null if there is none, or if it has parts
     * @param usualType its media type, unless a header gives one
     * @param charset null unless it is text
     * @param form the fields of a form, which are also in the bytes or the parts
     * @param parts null unless it is multipart
     */
    public record Content(
            byte[] bytes, String usualType, Charset charset, Map<String, List<String>> form, List<Part> parts) {}

    /** A file, or a field if it has no file name. */
    public record Part(String name, String fileName, String type, byte[] bytes) {}

    /** What only a transport inside the server can give a request. The locale may be null. */
    public record ServerState(
            Map<String, Object> session, Map<String, Object> flash, Locale locale, boolean hasCsrfToken) {

        public static final ServerState NONE = new ServerState(Map.of(), Map.of(), null, false);
    }

    /** The first value, or null. */
    public String header(String name) {
        return headers.getOrDefault(name, List.of()).stream().findFirst().orElse(null);
    }
}
