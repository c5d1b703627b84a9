package dev.restory.support.mock.rules;

import dev.restory.support.feature.BrokenCondition;
import dev.restory.support.feature.Refusal;
import dev.restory.support.http.Codings;
import dev.restory.support.http.Request;
import dev.restory.support.http.Request.Kind;
import dev.restory.support.http.Uri;
import dev.restory.support.json.Json;
import dev.restory.support.transport.Cookie;
import dev.restory.support.transport.TransportRequest;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;

/** A request to the mock. Its text is data: nothing in it is ever evaluated. */
final class Incoming {

    private static final int MOST_DEPTH = 128;

    private final TransportRequest request;
    private final List<BrokenCondition> brokenConditions = new ArrayList<>();
    private final Map<String, List<String>> query;
    private final Map<String, List<String>> form = new LinkedHashMap<>();

    private String text = "";
    private Object json = Json.ABSENT;
    private String notJson;

    Incoming(TransportRequest request) {
        this.request = request;
        this.query = Uri.parameters(Objects.toString(request.address().query(), ""));
    }

    /** Reads the body, which is done before the mock is locked. */
    void read() {
        if (request.content().parts() != null) {
            form.putAll(request.content().form());
            form.keySet().removeAll(query.keySet());
            return;
        } else if (request.content().bytes().length > MockApi.MOST_BYTES) {
            throw new Problem(413, "The body is larger than " + (MockApi.MOST_BYTES >> 20) + " MiB.");
        }
        String type =
                Objects.toString(request.header(HttpHeaders.CONTENT_TYPE), "").toLowerCase(Locale.ROOT);
        text = new String(request.content().bytes(), Codings.charsetOf(type).orElse(StandardCharsets.UTF_8));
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
        return request.method();
    }

    /** Encoded, without the context path. */
    String path() {
        return request.address().path();
    }

    /** The scheme, host, port and context path that the client used. */
    String origin() {
        return request.address().base();
    }

    List<BrokenCondition> brokenConditions() {
        return brokenConditions;
    }

    /** Its media type without parameters, or empty. */
    String mediaType() {
        return bare(Objects.toString(request.header(HttpHeaders.CONTENT_TYPE), ""));
    }

    private static String bare(String mediaType) {
        return mediaType.split(";", 2)[0].strip().toLowerCase(Locale.ROOT);
    }

    /** Those of these marks that it has. */
    Set<String> marksAmong(Set<String> known) {
        boolean isJson = json != Json.ABSENT
                && (mediaType().isEmpty() || mediaType().equals(MediaType.APPLICATION_FORM_URLENCODED_VALUE));
        Set<String> marks = new HashSet<>(Set.of("type " + (isJson ? MediaType.APPLICATION_JSON_VALUE : mediaType())));
        query.keySet().forEach(name -> marks.add("?" + name));
        request.headers().keySet().forEach(name -> marks.add(name.toLowerCase(Locale.ROOT)));
        // A client lists what it likes best first.
        Stream.of(String.join(",", request.headers().getOrDefault(HttpHeaders.ACCEPT, List.of()))
                        .split(","))
                .map(type -> "accept " + bare(type))
                .filter(known::contains)
                .findFirst()
                .ifPresent(marks::add);
        marks.retainAll(known);
        return marks;
    }

    /** Refuses JSON under another type than the example states. The type of a form is what curl gives any body. */
    void requireJsonType(Request example) {
        String type = mediaType();
        boolean isStated = example.parts(Kind.HEADER).stream()
                .anyMatch(part -> HttpHeaders.CONTENT_TYPE.equalsIgnoreCase(part.name())
                        && bare(Json.text(part.value())).equals(type));
        if (!isStated
                && !type.isEmpty()
                && !type.contains("json")
                && !type.equals(MediaType.APPLICATION_FORM_URLENCODED_VALUE)) {
            throw new Problem(415, "This call takes application/json, not " + Json.brief(type) + ".");
        }
    }

    boolean asksForTheBackground() {
        return "false".equalsIgnoreCase(request.header("keepAlive"));
    }

    /** The body as a case with this example body reads it: as bytes or text if it is that, else as JSON or as a form. */
    Object body(Object example) {
        if (!form.isEmpty()) {
            return Json.ABSENT;
        }
        return text.isEmpty()
                ? Json.ABSENT
                : example instanceof byte[]
                        ? request.content().bytes()
                        : example instanceof String || notJson != null ? text : json;
    }

    /** Refuses a body that is not JSON of the example's kind. */
    void requireJsonLike(Object example) {
        if (json == Json.ABSENT) {
            throw new Problem(
                    Refusal.INVALID,
                    notJson == null ? "This call takes a JSON body." : "The body is not JSON: " + notJson);
        } else if (example instanceof Map != json instanceof Map || example instanceof List != json instanceof List) {
            throw new Problem(
                    Refusal.INVALID,
                    "This call takes a JSON " + Json.typeOf(example) + ", not " + Json.describe(json) + ".");
        }
    }

    Map<String, List<String>> parameters(Kind kind) {
        return kind == Kind.QUERY ? query : form;
    }

    /** Whether it has just the parameters and files of an evaluated example, and all of its other parts. */
    boolean has(Request example, Request defaults, RouteFacts route) {
        Map<String, List<String>> wanted = example.texts(Kind.QUERY);
        wanted.putAll(example.texts(Kind.FORM_FIELD));
        Map<String, List<String>> sent = new HashMap<>(query);
        sent.keySet().removeIf(name -> !wanted.containsKey(name) && !route.knows(name));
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
                request.headers().getOrDefault(name, List.of()).stream()
                        .anyMatch(sent -> (sent + ";").startsWith(Json.text(value) + ";")
                                || value instanceof List<?> all && all.contains(sent));
            case COOKIE -> request.cookies().contains(new Cookie(name, Json.text(value)));
            case SESSION_ATTRIBUTE ->
                Json.equal(value, request.state().session().get(name));
            case FLASH_ATTRIBUTE -> Json.equal(value, request.state().flash().get(name));
            case LOCALE -> Json.text(value).replace('_', '-').equalsIgnoreCase(preferredLanguage());
            case FILE ->
                request.content().parts() != null
                        && request.content().parts().stream()
                                .anyMatch(file -> name.equals(file.name())
                                        && part.fileName().equals(file.fileName())
                                        && Arrays.equals(file.bytes(), part.bytes()));
            default -> true;
        };
    }

    /** Null if the client names none. */
    private String preferredLanguage() {
        try {
            String header = request.header(HttpHeaders.ACCEPT_LANGUAGE);
            return header == null
                    ? null
                    : Locale.LanguageRange.parse(header).get(0).getRange();
        } catch (IllegalArgumentException malformed) {
            return null;
        }
    }
}
