package dev.restory.support.mock.serve;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import dev.restory.support.mock.rules.MockApi;
import dev.restory.support.transport.Address;
import dev.restory.support.transport.Cookie;
import dev.restory.support.transport.TransportRequest;
import dev.restory.support.transport.TransportRequest.Content;
import dev.restory.support.transport.TransportRequest.Part;
import dev.restory.support.transport.TransportRequest.ServerState;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;

/** Reads what the JDK's HTTP server has received. */
final class ServedRequests {

    private static final Pattern HOST = Pattern.compile("([\\w.-]+|\\[[\\p{XDigit}:.]+])(?::(\\d{1,5}))?");
    private static final Pattern BOUNDARY = Pattern.compile("(?i)multipart/.*?;\\s*boundary=\"?([^\";]+)");
    private static final Pattern DISPOSITION = Pattern.compile("(?im)^Content-Disposition:(.+)");

    private ServedRequests() {}

    static TransportRequest read(HttpExchange exchange) throws IOException {
        Headers headers = exchange.getRequestHeaders();
        Matcher host = HOST.matcher(Objects.toString(headers.getFirst(HttpHeaders.HOST), ""));
        InetSocketAddress local = exchange.getLocalAddress();
        String name = host.matches() ? host.group(1) : local.getHostString();
        int port = host.matches() ? Integer.parseInt(Objects.toString(host.group(2), "80")) : local.getPort();
        URI uri = exchange.getRequestURI();
        Address address = new Address("http", name, port, "", "", uri.getRawPath(), uri.getRawQuery());
        List<Cookie> cookies = Cookie.parse(String.join(";", headers.getOrDefault(HttpHeaders.COOKIE, List.of())));
        // One byte past the limit is enough for the mock to refuse the body.
        byte[] body = exchange.getRequestBody().readNBytes(MockApi.MOST_BYTES + 1);
        Matcher multipart = BOUNDARY.matcher(Objects.toString(headers.getFirst(HttpHeaders.CONTENT_TYPE), ""));
        Content content = multipart.lookingAt() && body.length <= MockApi.MOST_BYTES
                ? parts(body, multipart.group(1))
                : new Content(body, null, null, Map.of(), null);
        return new TransportRequest(exchange.getRequestMethod(), address, headers, cookies, content, ServerState.NONE);
    }

    private static Content parts(byte[] body, String boundary) {
        Content content = new Content(null, null, null, new LinkedHashMap<>(), new ArrayList<>());
        // Latin-1 gives each byte a character of its own, so a file's bytes survive.
        String[] parts =
                ("\r\n" + new String(body, StandardCharsets.ISO_8859_1)).split(Pattern.quote("\r\n--" + boundary), -1);
        for (int at = 1; at < parts.length - 1; at++) {
            String[] headAndContent = parts[at].split("\r\n\r\n", 2);
            Matcher header = DISPOSITION.matcher(
                    new String(headAndContent[0].getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8));
            ContentDisposition part = header.find() ? ContentDisposition.parse(header.group(1)) : null;
            if (part == null || part.getName() == null || headAndContent.length < 2) {
                throw new IllegalArgumentException("a part of the body lacks its name or its content");
            }
            byte[] bytes = headAndContent[1].getBytes(StandardCharsets.ISO_8859_1);
            if (part.getFilename() == null) {
                content.form()
                        .computeIfAbsent(part.getName(), name -> new ArrayList<>())
                        .add(new String(bytes, StandardCharsets.UTF_8));
            } else {
                content.parts().add(new Part(part.getName(), part.getFilename(), null, bytes));
            }
        }
        return content;
    }
}
