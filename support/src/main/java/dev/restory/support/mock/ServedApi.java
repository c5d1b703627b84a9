package dev.restory.support.mock;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import dev.restory.support.feature.BrokenCondition;
import dev.restory.support.json.Json;
import jakarta.servlet.http.Cookie;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseEntity;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockMultipartFile;
import org.springframework.mock.web.MockMultipartHttpServletRequest;
import org.springframework.util.PatternMatchUtils;

/** The mocks of all features behind the JDK's HTTP server. */
public final class ServedApi implements HttpHandler {

    private static final Pattern LOCALHOST =
            Pattern.compile("https?://([\\w.-]+\\.localhost|localhost|127\\.0\\.0\\.1|\\[::1])(:\\d+)?");
    private static final Pattern HOST = Pattern.compile("([\\w.-]+|\\[[\\p{XDigit}:.]+])(?::(\\d{1,5}))?");
    private static final Pattern BOUNDARY = Pattern.compile("(?i)multipart/.*?;\\s*boundary=\"?([^\";]+)");
    private static final Pattern DISPOSITION = Pattern.compile("(?im)^Content-Disposition:(.+)");

    private final List<String> origins;
    private final Consumer<String> log;
    private final Mock mock;

    /** An origin may have a {@code *} in it. Without any, pages on localhost may call. */
    public ServedApi(List<String> origins, Consumer<String> log, MockController... features) {
        this.origins = origins;
        this.log = log;
        this.mock = new Mock(Arrays.stream(features).map(MockController::mock).toList());
    }

    @Override
    public void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            MockMultipartHttpServletRequest request = new MockMultipartHttpServletRequest();
            request.removeHeader(HttpHeaders.CONTENT_TYPE);
            request.setContentType(null);
            request.setMethod(exchange.getRequestMethod());
            request.setRequestURI(exchange.getRequestURI().getRawPath());
            ResponseEntity<byte[]> response;
            try {
                response = answer(exchange, request);
            } catch (RuntimeException | StackOverflowError e) {
                response = refuse(
                        request,
                        e instanceof IllegalArgumentException ? 400 : 500,
                        "The mock cannot answer this request: " + e);
            }
            String line = exchange.getRequestMethod() + " "
                    + Json.brief(exchange.getRequestURI().toString()) + " "
                    + response.getStatusCode().value() + " " + request.getAttribute(Mock.ANSWERED_BY);
            log.accept(line.replaceAll("\\p{Cc}", " "));
            BrokenCondition.allOf(request)
                    .forEach(broken -> log.accept(
                            ("  line " + broken.line() + ": " + broken.reason()).replaceAll("\\p{Cc}", " ")));
            // Closing a connection with unread bytes resets it, and the client would never see the refusal.
            exchange.getRequestBody().transferTo(OutputStream.nullOutputStream());
            send(exchange, response);
        }
    }

    private ResponseEntity<byte[]> answer(HttpExchange exchange, MockMultipartHttpServletRequest request)
            throws IOException {
        Headers sent = exchange.getRequestHeaders();
        String origin = sent.getFirst(HttpHeaders.ORIGIN);
        Headers cors = exchange.getResponseHeaders();
        cors.add(HttpHeaders.VARY, HttpHeaders.ORIGIN);
        if (origin != null) {
            if (origins.isEmpty()
                    ? !LOCALHOST.matcher(origin).matches()
                    : !PatternMatchUtils.simpleMatch(origins.toArray(String[]::new), origin)) {
                return refuse(
                        request,
                        403,
                        "Pages from " + Json.brief(origin)
                                + " may not call the mock; the setting allowedOrigins lets them.");
            }
            cors.set(HttpHeaders.ACCESS_CONTROL_ALLOW_ORIGIN, origin);
            cors.set(HttpHeaders.ACCESS_CONTROL_ALLOW_CREDENTIALS, "true");
            if ("OPTIONS".equals(request.getMethod()) && sent.containsKey(HttpHeaders.ACCESS_CONTROL_REQUEST_METHOD)) {
                cors.set(
                        HttpHeaders.ACCESS_CONTROL_ALLOW_METHODS,
                        sent.getFirst(HttpHeaders.ACCESS_CONTROL_REQUEST_METHOD));
                cors.set(
                        HttpHeaders.ACCESS_CONTROL_ALLOW_HEADERS,
                        Objects.toString(sent.getFirst(HttpHeaders.ACCESS_CONTROL_REQUEST_HEADERS), ""));
                request.setAttribute(Mock.ANSWERED_BY, "CORS preflight");
                return ResponseEntity.noContent().build();
            }
        }
        if ("POST".equals(request.getMethod()) && "/generated/initialize".equals(request.getRequestURI())) {
            mock.reset();
            request.setAttribute(Mock.ANSWERED_BY, "the Background is restored");
            return ResponseEntity.noContent().build();
        }
        copy(exchange, request);
        return mock.answer(request);
    }

    private static ResponseEntity<byte[]> refuse(MockHttpServletRequest request, int status, String detail) {
        request.setAttribute(Mock.ANSWERED_BY, detail);
        return new Problem(status, detail).toAnswer(() -> "").toResponse();
    }

    private static void copy(HttpExchange exchange, MockMultipartHttpServletRequest request) throws IOException {
        request.setQueryString(exchange.getRequestURI().getRawQuery());
        InetSocketAddress local = exchange.getLocalAddress();
        Matcher host =
                HOST.matcher(Objects.toString(exchange.getRequestHeaders().getFirst(HttpHeaders.HOST), ""));
        request.setServerName(host.matches() ? host.group(1) : local.getHostString());
        request.setServerPort(
                host.matches() ? Integer.parseInt(Objects.toString(host.group(2), "80")) : local.getPort());
        exchange.getRequestHeaders().forEach((name, values) -> {
            if (HttpHeaders.COOKIE.equalsIgnoreCase(name)) {
                request.setCookies(cookies(String.join(";", values)));
            } else if (!HttpHeaders.HOST.equalsIgnoreCase(name)) {
                values.forEach(value -> request.addHeader(name, value));
            }
        });
        // One byte past the limit is enough for the mock to refuse the body.
        byte[] body = exchange.getRequestBody().readNBytes(Incoming.MOST_BYTES + 1);
        request.setContent(body);
        Matcher multipart = BOUNDARY.matcher(Objects.toString(request.getContentType(), ""));
        if (multipart.lookingAt() && body.length <= Incoming.MOST_BYTES) {
            // Latin-1 gives each byte a character of its own, so a file's bytes survive.
            String[] parts = ("\r\n" + new String(body, StandardCharsets.ISO_8859_1))
                    .split(Pattern.quote("\r\n--" + multipart.group(1)), -1);
            for (int at = 1; at < parts.length - 1; at++) {
                addPart(parts[at].split("\r\n\r\n", 2), request);
            }
        }
    }

    private static void addPart(String[] headAndContent, MockMultipartHttpServletRequest request) {
        Matcher header = DISPOSITION.matcher(
                new String(headAndContent[0].getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8));
        ContentDisposition part = header.find() ? ContentDisposition.parse(header.group(1)) : null;
        if (part == null || part.getName() == null || headAndContent.length < 2) {
            throw new IllegalArgumentException("a part of the body lacks its name or its content");
        }
        byte[] content = headAndContent[1].getBytes(StandardCharsets.ISO_8859_1);
        if (part.getFilename() == null) {
            request.addParameter(part.getName(), new String(content, StandardCharsets.UTF_8));
        } else {
            request.addFile(new MockMultipartFile(part.getName(), part.getFilename(), null, content));
        }
    }

    /** A browser also sends the cookies of other servers on localhost, so one that is malformed is left out. */
    private static Cookie[] cookies(String header) {
        return Arrays.stream(header.split(";"))
                .map(pair -> pair.strip().split("=", 2))
                .filter(halves -> halves.length == 2 && halves[0].matches("[\\w.-]+"))
                .map(halves -> new Cookie(halves[0], halves[1]))
                .toArray(Cookie[]::new);
    }

    private static void send(HttpExchange exchange, ResponseEntity<byte[]> response) throws IOException {
        Headers headers = exchange.getResponseHeaders();
        Set<String> exposed = new LinkedHashSet<>(List.of(HttpHeaders.LOCATION));
        response.getHeaders().forEach((name, values) -> {
            values.forEach(value -> headers.add(name, value));
            exposed.add(name);
        });
        if (headers.containsKey(HttpHeaders.ACCESS_CONTROL_ALLOW_ORIGIN)) {
            headers.set(HttpHeaders.ACCESS_CONTROL_EXPOSE_HEADERS, String.join(", ", exposed));
        }
        int status = response.getStatusCode().value();
        byte[] body = "HEAD".equals(exchange.getRequestMethod()) || status == 204 || status == 304
                ? null
                : response.getBody();
        exchange.sendResponseHeaders(status, body == null || body.length == 0 ? -1 : body.length);
        if (body != null) {
            exchange.getResponseBody().write(body);
        }
    }
}
