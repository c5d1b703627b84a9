package dev.restory.support.server;

import dev.restory.support.http.Uri;
import dev.restory.support.transport.Address;
import dev.restory.support.transport.Cookie;
import dev.restory.support.transport.TransportRequest;
import java.io.ByteArrayOutputStream;
import java.net.HttpCookie;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.opentest4j.TestAbortedException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;

/** Between a transport's requests and cookies and those of the JDK's client. */
final class Wire {

    private static final Set<String> THE_CLIENTS_OWN =
            Set.of("connection", "content-length", "expect", "host", "upgrade");

    private Wire() {}

    /** A GET to a request's address, with its credentials and cookies. */
    static HttpRequest.Builder get(TransportRequest request, Map<String, String> more) {
        HttpRequest.Builder builder = head(request, List.of());
        more.forEach(builder::setHeader);
        return builder.GET();
    }

    /** The request's own headers win over {@code more}, and {@code fresh} cookies over its own. */
    static HttpRequest.Builder of(TransportRequest request, Map<String, String> more, List<Cookie> fresh) {
        HttpRequest.Builder builder = head(request, fresh);
        more.forEach((name, value) -> builder.setHeader(name, Objects.toString(request.header(name), value)));
        TransportRequest.Content content = request.content();
        String stated = request.header(HttpHeaders.CONTENT_TYPE);
        byte[] bytes = content.bytes();
        if (content.parts() != null) {
            String boundary = UUID.randomUUID().toString();
            String type = Objects.toString(stated, MediaType.MULTIPART_FORM_DATA_VALUE);
            builder.setHeader(HttpHeaders.CONTENT_TYPE, type.replaceFirst("(?s);.*", "") + "; boundary=" + boundary);
            bytes = multipart(content.parts(), boundary);
        } else if (bytes != null && stated == null) {
            builder.setHeader(HttpHeaders.CONTENT_TYPE, content.usualType());
        }
        return builder.method(
                request.method(),
                bytes == null ? HttpRequest.BodyPublishers.noBody() : HttpRequest.BodyPublishers.ofByteArray(bytes));
    }

    private static HttpRequest.Builder head(TransportRequest request, List<Cookie> fresh) {
        Address address = request.address();
        String origin = address.scheme() + "://" + address.host() + ":" + address.port();
        String target = Uri.legal(address.target());
        HttpRequest.Builder builder =
                HttpRequest.newBuilder(URI.create(origin + (target.startsWith("/") ? "" : "/") + target));
        request.headers()
                .forEach((name, values) -> values.forEach(value -> {
                    boolean isPlain = value.chars().allMatch(c -> c == '\t' || c >= ' ' && c <= '~');
                    if (!isPlain || THE_CLIENTS_OWN.contains(name.toLowerCase(Locale.ROOT))) {
                        throw new TestAbortedException(
                                "only MockMvc can send the header " + name + " as it is written");
                    }
                    builder.header(name, value);
                }));
        if (request.state().locale() != null) {
            builder.setHeader(
                    HttpHeaders.ACCEPT_LANGUAGE, request.state().locale().toLanguageTag());
        }
        Map<String, String> pairs = new LinkedHashMap<>();
        for (Cookie cookie :
                Stream.concat(request.cookies().stream(), fresh.stream()).toList()) {
            String pair = cookie.name() + "=" + cookie.value();
            if (!pair.matches("[!-:<-~]*")) {
                throw new TestAbortedException(
                        "only MockMvc can send the cookie " + cookie.name() + " as it is written");
            }
            pairs.put(cookie.name(), cookie.isDeletion() ? null : pair);
        }
        pairs.values().removeIf(Objects::isNull);
        return pairs.isEmpty() ? builder : builder.header(HttpHeaders.COOKIE, String.join("; ", pairs.values()));
    }

    private static byte[] multipart(List<TransportRequest.Part> parts, String boundary) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        Consumer<String> line = text -> all.writeBytes((text + "\r\n").getBytes(StandardCharsets.UTF_8));
        for (TransportRequest.Part part : parts) {
            line.accept("--" + boundary);
            line.accept("Content-Disposition: form-data; name=" + quoted(part.name())
                    + (part.fileName() == null ? "" : "; filename=" + quoted(part.fileName())));
            line.accept("Content-Type: " + part.type() + "\r\n");
            all.writeBytes(part.bytes());
            line.accept("");
        }
        line.accept("--" + boundary + "--");
        return all.toByteArray();
    }

    private static String quoted(String name) {
        String escaped = name.replace("\\", "\\\\").replace("\"", "\\\"");
        return "\"" + escaped.replace("\r", "%0D").replace("\n", "%0A") + "\"";
    }

    /** None for a header that a browser would ignore. */
    static Stream<Cookie> cookies(String header) {
        try {
            return HttpCookie.parse(header).stream()
                    .map(cookie -> new Cookie(
                            cookie.getName(),
                            cookie.getValue(),
                            Objects.toString(cookie.getPath(), ""),
                            cookie.getMaxAge() == 0));
        } catch (IllegalArgumentException malformed) {
            return Stream.empty();
        }
    }
}
