package dev.restory.support.http;

import dev.restory.support.json.Json;
import jakarta.servlet.ServletException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.http.HttpHeaders;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.test.web.servlet.MvcResult;
import org.springframework.web.servlet.ModelAndView;

/** A request and its response. An exception that nothing handled counts as status 500, unless the error page says otherwise. */
public final class Exchange {

    private static final Pattern HTML_BODY = Pattern.compile("(?i)<body[\\s>]");

    private static final Pattern BINARY = Pattern.compile("[\\x00-\\x08\\x0e-\\x1a\\x1c-\\x1f\\x80-\\x9f]");

    private final MockHttpServletRequest request;
    private final MvcResult result;
    private final Outcome outcome;
    private MockHttpServletResponse response;

    /** The error page that has yet to replace the response, or null. */
    private ErrorPage errorPage;

    private byte[] decoded;
    private IllegalArgumentException undecodable;
    private Object json;
    private boolean parsed;
    private Page page;

    /** The error page is null where the server has none. */
    Exchange(MockHttpServletRequest request, Outcome outcome, ErrorPage errorPage) {
        this.request = request;
        this.result = outcome.result();
        this.outcome = outcome;
        this.response = result == null ? new MockHttpServletResponse() : result.getResponse();
        if (result == null) {
            response.setStatus(500);
        }
        if (errorPage != null && (result == null || request.getAttribute(ErrorPage.SENT_ERROR) != null)) {
            this.errorPage = errorPage;
            if (result == null || errorPage.mayChangeTheAnswer()) {
                content();
            }
        }
    }

    public MockHttpServletRequest request() {
        return request;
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
        Supplier<String> soFar = () -> new String(response().getContentAsByteArray(), StandardCharsets.UTF_8);
        outcome.await(() -> enough.test(soFar.get()));
        return soFar.get();
    }

    /** The body as it was sent. */
    public byte[] bytes() {
        outcome.await(() -> false);
        return content().getContentAsByteArray();
    }

    /** The body without its {@code Content-Encoding}, or as it was sent if that cannot be undone. */
    public byte[] decodedBytes() {
        if (decoded == null) {
            decoded = bytes();
            try {
                decoded = Codings.decode(decoded, content().getHeaders(HttpHeaders.CONTENT_ENCODING));
            } catch (IllegalArgumentException e) {
                undecodable = e;
            }
        }
        return decoded;
    }

    /** Throws an {@link IllegalArgumentException} if the body has a coding that cannot be undone. */
    public void requireDecoded() {
        if (response.containsHeader(HttpHeaders.CONTENT_ENCODING)) {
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

    public Optional<MvcResult> result() {
        return Optional.ofNullable(result);
    }

    public MockHttpServletResponse response() {
        return response;
    }

    public int status() {
        return response.getStatus();
    }

    /** What the handler threw, whether or not something handled it; or null. */
    public Throwable exception() {
        outcome.await(() -> false);
        Throwable thrown = outcome.unhandled() != null
                ? outcome.unhandled()
                : outcome.result().getResolvedException();
        while ((thrown instanceof ServletException || thrown instanceof CompletionException)
                && thrown.getCause() != null) {
            thrown = thrown.getCause();
        }
        return thrown;
    }

    /** The response, or the error page that a server would have sent in its place. */
    private MockHttpServletResponse content() {
        if (errorPage != null) {
            response = errorPage.render(request, response, outcome.unhandled());
            errorPage = null;
        }
        return response;
    }

    /** Null if there is none. */
    public String contentType() {
        return content().getContentType();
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
        Charset declared = Charset.forName(content().getCharacterEncoding());
        try {
            return hasContentType("charset=")
                    ? new String(bytes, declared)
                    : StandardCharsets.UTF_8
                            .newDecoder()
                            .decode(ByteBuffer.wrap(bytes))
                            .toString();
        } catch (CharacterCodingException e) {
            return new String(bytes, declared);
        }
    }

    /** The body as JSON, as text if it is not JSON, or {@link Json#ABSENT} if it is empty. */
    public Object body() {
        if (!parsed) {
            String text = text();
            try {
                json = text.isEmpty() ? Json.ABSENT : Json.parse(text);
            } catch (IllegalArgumentException e) {
                json = text;
            }
            parsed = true;
        }
        return json;
    }

    /** The links of the body, and of the {@code Link} header. */
    public Map<String, String> links() {
        Map<String, String> links = Links.of(outcome.isStream() ? null : body());
        response.getHeaders(HttpHeaders.LINK).forEach(header -> Links.addHeader(links, header));
        return links;
    }

    public String describeRequest() {
        String query = request.getQueryString() == null ? "" : "?" + request.getQueryString();
        byte[] body = request.getContentAsByteArray();
        String shown = body == null ? "" : " " + oneLine(new String(body, StandardCharsets.UTF_8), body.length);
        return request.getMethod() + " " + request.getRequestURI() + query + shown;
    }

    public String describeResponse() {
        String location = response().getHeader(HttpHeaders.LOCATION);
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
        if (outcome.isStream()) {
            // The space is optional, and no part of an event's data.
            return text.replaceAll("(?m)^data: ", "data:");
        }
        Matcher body = HTML_BODY.matcher(text);
        if (!hasContentType("html") || !body.find()) {
            return text;
        }
        return result().map(MvcResult::getModelAndView)
                .map(ModelAndView::getViewName)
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
