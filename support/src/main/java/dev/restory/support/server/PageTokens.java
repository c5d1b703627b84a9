package dev.restory.support.server;

import dev.restory.support.transport.Cookie;
import dev.restory.support.transport.TransportRequest;
import dev.restory.support.transport.TransportResponse;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;

/** Finds a token where any client can: in the cookie that scripts read, or on the page of the form that is sent. */
public final class PageTokens implements CsrfTokens {

    private static final Pattern FIELD =
            Pattern.compile("<input(?=[^>]*\\sname=[\"']_csrf[\"'])[^>]*\\svalue=[\"']([\\w=-]+)");

    @Override
    public Map<String, String> headerFor(
            TransportRequest request, Function<Map<String, String>, TransportResponse> get) {
        Optional<Cookie> cookie = request.cookies().stream()
                .filter(sent -> "XSRF-TOKEN".equals(sent.name()))
                .findFirst();
        if (cookie.isPresent()) {
            return Map.of("X-XSRF-TOKEN", cookie.get().value());
        } else if (request.content().form().isEmpty()) {
            return Map.of();
        }
        byte[] page =
                get.apply(Map.of(HttpHeaders.ACCEPT, MediaType.TEXT_HTML_VALUE)).body(soFar -> false);
        Matcher field = FIELD.matcher(new String(page, StandardCharsets.ISO_8859_1));
        return field.find() ? Map.of("X-CSRF-TOKEN", field.group(1)) : Map.of();
    }
}
