package dev.restory.support.http;

import dev.restory.support.json.Json;
import dev.restory.support.transport.Page;
import dev.restory.support.transport.ServerSide;
import dev.restory.support.transport.TransportResponse;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;

/** A request and its response, as checks and failures read them. */
public final class Exchange {

    private static final Pattern HTML_BODY = Pattern.compile("(?i)<body[\\s>]");

    private static final Pattern BINARY = Pattern.compile("[\\x00-\\x08\\x0e-\\x1a\\x1c-\\x1f\\x80-\\x9f]");

    private final TransportResponse response;

    private byte[] decoded;
    private IllegalArgumentException undecodable;
    private Object json;
    private boolean parsed;
    private Page page;

    public Exchange(TransportResponse response) {
        this.response = response;
    }

    /** Notes the page that a browser made of the response, or null for none. */
    public Exchange shownAs(Page shown) {
        page = shown;
        return this;
    }

    public Optional<Page> page() {
        return Optional.ofNullable(page);
    }

    /** The text of a stream as far as it has come, once that is enough, or the stream or its time has ended. */
    public String streamUntil(Predicate<String> enough) {
        return new String(
                response.body(soFar -> enough.test(new String(soFar, StandardCharsets.UTF_8))), StandardCharsets.UTF_8);
    }

    /** The body as it was sent. */
    public byte[] bytes() {
        return response.body(soFar -> false);
    }

    /** The body without its {@code Content-Encoding}, or as it was sent if that cannot be undone. */
    public byte[] decodedBytes() {
        if (decoded == null) {
            decoded = bytes();
            try {
                decoded = Codings.decode(decoded, response.headers(HttpHeaders.CONTENT_ENCODING));
            } catch (IllegalArgumentException e) {
                undecodable = e;
            }
        }
        return decoded;
    }

    /** Throws an {@link IllegalArgumentException} if the body has a coding that cannot be undone. */
    public void requireDecoded() {
        if (header(HttpHeaders.CONTENT_ENCODING) != null) {
            decodedBytes();
        }
        if (undecodable != null) {
            throw undecodable;
        }
    }

    public boolean isBinary() {
        return isBinary(text());
    }

    /** Whether the body is itself a gzip or a zip file. */
    public boolean isArchive() {
        byte[] bytes = decodedBytes();
        String start = new String(bytes, 0, Math.min(bytes.length, 4), StandardCharsets.ISO_8859_1);
        return start.startsWith("\037\213") || start.equals("PK\003\004");
    }

    private static boolean isBinary(String text) {
        return BINARY.matcher(text).find();
    }

    public TransportResponse response() {
        return response;
    }

    public int status() {
        return response.status();
    }

    /** The first value, or null. */
    public String header(String name) {
        return response.headers(name).stream().findFirst().orElse(null);
    }

    /** Null if there is none. */
    public String contentType() {
        return response.contentType();
    }

    public boolean isStream() {
        return hasContentType(MediaType.TEXT_EVENT_STREAM_VALUE);
    }

    public boolean hasContentType(String part) {
        return contentType() != null && contentType().toLowerCase(Locale.ROOT).contains(part);
    }

    /** The body in the charset that it declares, else as UTF-8 if it is that. */
    public String text() {
        // A byte order mark is no part of the text.
        String text = decodedText();
        return text.startsWith("\ufeff") ? text.substring(1) : text;
    }

    private String decodedText() {
        byte[] bytes = decodedBytes();
        try {
            Charset declared = Codings.charsetOf(contentType()).orElse(null);
            return declared != null
                    ? new String(bytes, declared)
                    : StandardCharsets.UTF_8
                            .newDecoder()
                            .decode(ByteBuffer.wrap(bytes))
                            .toString();
        } catch (CharacterCodingException e) {
            return new String(bytes, StandardCharsets.ISO_8859_1);
        }
    }

    /** The body as JSON, as text if it is not JSON, or {@link Json#ABSENT} if it is empty. */
    public Object body() {
        if (!parsed) {
            String text = text();
            json = text.isEmpty() ? Json.ABSENT : Json.parseOrText(text);
            parsed = true;
        }
        return json;
    }

    /** The links of the body, and of the {@code Link} header. */
    public Map<String, String> links() {
        Map<String, String> links = Links.of(isStream() ? null : body());
        response.headers(HttpHeaders.LINK).forEach(header -> Links.addHeader(links, header));
        return links;
    }

    public String describeRequest() {
        byte[] body = response.request().content().bytes();
        String shown = body == null ? "" : " " + oneLine(new String(body, StandardCharsets.UTF_8), body.length);
        return response.request().method() + " " + response.address().target() + shown;
    }

    public String describeResponse() {
        String location = header(HttpHeaders.LOCATION);
        return Stream.of(
                        status(),
                        location == null ? null : "to " + location,
                        contentType(),
                        oneLine(gist(), decodedBytes().length))
                .filter(Objects::nonNull)
                .map(Object::toString)
                .collect(Collectors.joining(" "))
                .strip();
    }

    /** All pages of a site start alike, so a whole page is told by its view, or else by the start of its body. */
    private String gist() {
        String text = text();
        if (isStream()) {
            // The space is optional, and no part of an event's data.
            return text.replaceAll("(?m)^data: ", "data:");
        }
        Matcher body = HTML_BODY.matcher(text);
        if (!hasContentType("html") || !body.find()) {
            return text;
        }
        return response.serverSide()
                .map(ServerSide::view)
                .map(view -> "(the view " + view + ")")
                .orElse(text.substring(body.start()));
    }

    private static String oneLine(String text, int bytes) {
        if (isBinary(text)) {
            return "(" + bytes + " bytes)";
        }
        return Json.brief(text.substring(0, Math.min(text.length(), 10_000)).replaceAll("\\s*\\R\\s*", " "));
    }
}
