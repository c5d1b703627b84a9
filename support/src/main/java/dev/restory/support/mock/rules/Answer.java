package dev.restory.support.mock.rules;

import dev.restory.support.check.Subject.Kind;
import dev.restory.support.data.Chosen;
import dev.restory.support.data.Password;
import dev.restory.support.data.Scope;
import dev.restory.support.data.Values;
import dev.restory.support.feature.AnswerStep;
import dev.restory.support.feature.BrokenCondition;
import dev.restory.support.http.Codings;
import dev.restory.support.http.Uri;
import dev.restory.support.json.FieldPath;
import dev.restory.support.json.Json;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;

/** The mock's response while it is put together. */
final class Answer {

    private final int status;
    private final String origin;
    private final HttpHeaders headers = new HttpHeaders();
    private final Map<String, String> links = new LinkedHashMap<>();
    private final Map<String, Object> session = new LinkedHashMap<>();
    private final Map<String, Object> flash = new LinkedHashMap<>();
    private Object body = Json.ABSENT;
    private boolean isBodySet;

    /** {@code origin} goes before each path, so that a URI has the host and port that the client used. */
    Answer(int status, String origin) {
        this.status = status;
        this.origin = origin;
    }

    Object body() {
        return body;
    }

    void body(Object json) {
        body = json;
    }

    /** A value may come from the request, and must not start another header. */
    void header(String name, String value) {
        headers.add(name, value.replaceAll("\\p{Cntrl}", " "));
    }

    String absolute(String uri) {
        return uri.startsWith("/") ? origin + Uri.legal(uri) : Uri.legal(uri);
    }

    void follow(List<AnswerStep> recipe, Scope scope) {
        for (AnswerStep step : recipe) {
            Object value = Chosen.madeIn(Password.removedFrom(scope.evaluate(step.value())));
            Kind kind = step.subject().kind();
            if (value != Json.ABSENT) {
                take(step.mode(), kind, step.subject().name(), kind == Kind.RESPONSE ? value : Values.json(value));
                isBodySet |= step.mode() == AnswerStep.Mode.SET && (kind == Kind.RESPONSE || kind == Kind.FIELD);
            }
        }
    }

    private void take(AnswerStep.Mode mode, Kind kind, String name, Object value) {
        switch (kind) {
            case RESPONSE ->
                body = body == Json.ABSENT || mode == AnswerStep.Mode.SET && !isBodySet ? value : withLacking(value);
            case FIELD ->
                body = FieldPath.of(name).read(body) == Json.ABSENT
                        ? FieldPath.of(name).with(body, value)
                        : body;
            case LOCATION, REDIRECT -> headers.set(HttpHeaders.LOCATION, absolute(Json.text(value)));
            case SESSION -> session.put(name, value);
            case FLASH -> flash.put(name, value);
            case LINK -> links.put(name, absolute(Json.text(value)));
            case COOKIE ->
                header(HttpHeaders.SET_COOKIE, name + "=" + Json.text(value).replace(";", "%3B") + "; Path=/");
            case EVENTS -> {
                headers.set(HttpHeaders.CONTENT_TYPE, MediaType.TEXT_EVENT_STREAM_VALUE);
                body = Json.asList(value).stream()
                        .map(event -> "data: " + Json.text(event).replaceAll("\\R", "\ndata: ") + "\n\n")
                        .collect(Collectors.joining());
            }
            default -> {
                String header = kind == Kind.CONTENT_TYPE ? HttpHeaders.CONTENT_TYPE : name;
                // Part of a type, such as `json`, is not a type to answer with.
                if (!HttpHeaders.CONTENT_TYPE.equalsIgnoreCase(header)
                        || Json.text(value).matches("[^*]+/[^*]+")) {
                    String earlier =
                            mode == AnswerStep.Mode.ADD && kind == Kind.HEADER ? headers.getFirst(header) : null;
                    // Not `remove`, whose parameter has another type in Spring 7.
                    headers.put(header, new ArrayList<>());
                    Json.asList(value)
                            .forEach(item -> header(header, (earlier == null ? "" : earlier + ", ") + Json.text(item)));
                }
            }
        }
    }

    private Object withLacking(Object wanted) {
        if (body instanceof String text && wanted instanceof String part) {
            return text.contains(part) ? text : text + "\n" + part;
        } else if (!(body instanceof Map)) {
            return body;
        }
        Map<String, Object> whole = Json.copyOfObject(body);
        Json.copyOfObject(wanted).forEach(whole::putIfAbsent);
        return whole;
    }

    /** An object with HAL links added to those that it has. */
    static Object linked(Object object, Map<String, String> added) {
        Object result = object;
        for (Map.Entry<String, String> link : added.entrySet()) {
            result = FieldPath.with(result, List.of("_links", link.getKey(), "href"), link.getValue());
        }
        return result;
    }

    MockResponse toResponse(String reason, List<BrokenCondition> broken) {
        Object content = linked(body, links);
        if (!links.isEmpty() && !(content instanceof Map)) {
            links.forEach((relation, href) -> header(HttpHeaders.LINK, "<" + href + ">; rel=\"" + relation + "\""));
        }
        if (content == Json.ABSENT) {
            return new MockResponse(status, headers, null, reason, broken, session, flash);
        }
        if (headers.getFirst(HttpHeaders.CONTENT_TYPE) == null) {
            headers.set(HttpHeaders.CONTENT_TYPE, typeOf(content));
        }
        MediaType type = headers.getContentType();
        boolean isRaw = content instanceof String text
                && (!type.getSubtype().endsWith("json") || text.startsWith("{") || text.startsWith("["));
        Charset charset = Objects.requireNonNullElse(type.getCharset(), StandardCharsets.UTF_8);
        byte[] bytes = content instanceof byte[] file
                ? file
                : (isRaw ? (String) content : Json.write(content)).getBytes(charset);
        List<String> codings = Stream.ofNullable(headers.getFirst(HttpHeaders.CONTENT_ENCODING))
                .toList();
        return new MockResponse(status, headers, Codings.encode(bytes, codings), reason, broken, session, flash);
    }

    private static String typeOf(Object content) {
        boolean isHtml = content instanceof String text && text.matches("(?is)\\s*<(!doctype html|html)\\b.*");
        return isHtml ? "text/html;charset=UTF-8" : Codings.usualTypeOf(content);
    }
}
