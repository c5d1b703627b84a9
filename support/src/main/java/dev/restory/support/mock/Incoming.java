package dev.restory.support.mock;

import dev.restory.support.feature.BrokenCondition;
import dev.restory.support.http.Request;
import dev.restory.support.http.Request.Kind;
import dev.restory.support.http.Uri;
import dev.restory.support.json.Json;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.multipart.MultipartHttpServletRequest;
import org.springframework.web.servlet.support.RequestContextUtils;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;
import org.springframework.web.util.WebUtils;

/** A request to the mock. Its text is data: nothing in it is ever evaluated. */
final class Incoming {

    static final int MOST_BYTES = 16 * 1024 * 1024;
    static final int MOST_DEPTH = 128;

    private final HttpServletRequest request;
    private final Map<String, List<String>> query;
    private final Map<String, List<String>> form = new LinkedHashMap<>();
    private byte[] bytes = new byte[0];
    private String text = "";
    private Object json = Json.ABSENT;
    private String notJson;
    private String origin;

    Incoming(HttpServletRequest request) {
        this.request = request;
        this.query = Uri.parameters(Objects.toString(request.getQueryString(), ""));
    }

    /** Reads the body, which is done before the mock is locked. */
    void read() {
        String type = Objects.toString(request.getContentType(), "").toLowerCase(Locale.ROOT);
        if (type.startsWith("multipart/") && request.getContentLengthLong() <= MOST_BYTES) {
            request.getParameterMap().forEach((name, values) -> form.put(name, List.of(values)));
            form.keySet().removeAll(query.keySet());
            return;
        }
        text = content();
        if (type.startsWith(MediaType.APPLICATION_FORM_URLENCODED_VALUE)
                && !text.startsWith("{")
                && !text.startsWith("[")) {
            form.putAll(Uri.parameters(text));
            text = "";
        } else if (depth(text) > MOST_DEPTH) {
            throw new Problem(400, "The body nests more than " + MOST_DEPTH + " levels deep.");
        } else if (!text.isEmpty()) {
            try {
                json = Json.parse(text);
            } catch (IllegalArgumentException e) {
                notJson = e.getMessage();
            }
        }
    }

    private String content() {
        try {
            bytes = request.getContentLengthLong() > MOST_BYTES
                    ? null
                    : request.getInputStream().readNBytes(MOST_BYTES + 1);
            if (bytes == null || bytes.length > MOST_BYTES) {
                throw new Problem(413, "The body is larger than " + (MOST_BYTES >> 20) + " MiB.");
            }
            String charset = request.getCharacterEncoding();
            return new String(bytes, charset == null ? StandardCharsets.UTF_8 : Charset.forName(charset));
        } catch (IOException | IllegalArgumentException e) {
            throw new Problem(400, "The body cannot be read: " + e.getMessage());
        }
    }

    /** How deep a text nests if it is JSON; 0 if it does not start like it. */
    private static int depth(String text) {
        int depth = 0;
        int deepest = 0;
        boolean inString = false;
        boolean escaped = false;
        for (char c : text.stripLeading().startsWith("{") || text.stripLeading().startsWith("[")
                ? text.toCharArray()
                : new char[0]) {
            if (inString) {
                inString = escaped || c != '"';
                escaped = !escaped && c == '\\';
            } else {
                inString = c == '"';
                depth += c == '{' || c == '[' ? 1 : c == '}' || c == ']' ? -1 : 0;
                deepest = Math.max(deepest, depth);
            }
        }
        return deepest;
    }

    String method() {
        return request.getMethod();
    }

    /** Encoded, without the context path. */
    String path() {
        return request.getRequestURI().substring(request.getContextPath().length());
    }

    /** The scheme, host, port and context path that the client used. */
    String origin() {
        if (origin == null) {
            origin = ServletUriComponentsBuilder.fromContextPath(request).toUriString();
        }
        return origin;
    }

    void report(BrokenCondition condition) {
        condition.addTo(request);
    }

    boolean asksForTheBackground() {
        return "false".equalsIgnoreCase(request.getHeader("keepAlive"));
    }

    /** The body as a case with this example body reads it: as bytes or text if it is that, else as JSON or as a form. */
    Object body(Object example) {
        if (!form.isEmpty()) {
            return Json.ABSENT;
        }
        return text.isEmpty()
                ? Json.ABSENT
                : example instanceof byte[] ? bytes : example instanceof String || notJson != null ? text : json;
    }

    /** Refuses a body that is not JSON of the example's kind. */
    void requireJsonLike(Object example) {
        if (json == Json.ABSENT) {
            throw new Problem(
                    400, notJson == null ? "This call takes a JSON body." : "The body is not JSON: " + notJson);
        } else if (example instanceof Map != json instanceof Map || example instanceof List != json instanceof List) {
            throw new Problem(
                    400, "This call takes a JSON " + Json.typeOf(example) + ", not " + Json.describe(json) + ".");
        }
    }

    Map<String, List<String>> parameters(Kind kind) {
        return kind == Kind.QUERY ? query : form;
    }

    /** Whether it has just the parameters and files of an evaluated example, and all of its other parts. */
    boolean has(Request example, Request defaults) {
        Map<String, List<String>> wanted = example.texts(Kind.QUERY);
        wanted.putAll(example.texts(Kind.FORM_FIELD));
        Map<String, List<String>> sent = new HashMap<>(query);
        sent.putAll(form);
        sent.keySet()
                .removeIf(name -> !wanted.containsKey(name)
                        && defaults.parts().stream()
                                .anyMatch(part -> part.name().equals(name)));
        return sent.equals(wanted) && example.parts().stream().allMatch(this::has);
    }

    private boolean has(Request.Part part) {
        String name = part.name();
        Object value = part.value();
        return switch (part.kind()) {
            case HEADER ->
                Collections.list(request.getHeaders(name)).stream()
                        .anyMatch(sent -> (sent + ";").startsWith(Json.text(value) + ";")
                                || value instanceof List<?> all && all.contains(sent));
            case COOKIE ->
                Optional.ofNullable(WebUtils.getCookie(request, name))
                        .filter(cookie -> cookie.getValue().equals(Json.text(value)))
                        .isPresent();
            case SESSION_ATTRIBUTE -> Json.equal(value, WebUtils.getSessionAttribute(request, name));
            case FLASH_ATTRIBUTE ->
                Json.equal(
                        value,
                        Json.copyOfObject(RequestContextUtils.getInputFlashMap(request))
                                .get(name));
            case LOCALE ->
                request.getHeader(HttpHeaders.ACCEPT_LANGUAGE) != null
                        && request.getLocale()
                                .toLanguageTag()
                                .equalsIgnoreCase(Json.text(value).replace('_', '-'));
            case FILE ->
                request instanceof MultipartHttpServletRequest multipart
                        && multipart.getFiles(name).stream().anyMatch(file -> isSame(file, part));
            default -> true;
        };
    }

    private static boolean isSame(MultipartFile file, Request.Part part) {
        try {
            return part.fileName().equals(file.getOriginalFilename()) && Arrays.equals(file.getBytes(), part.bytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
