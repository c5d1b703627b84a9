package dev.restory.support.http;

import dev.restory.support.data.Document;
import dev.restory.support.data.Scope;
import dev.restory.support.data.Values;
import dev.restory.support.json.FieldPath;
import dev.restory.support.json.Json;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;

/** What a call sends. Its values are the feature's until it is {@link #evaluated}. */
public final class Request {

    /** The kinds of part. */
    public enum Kind {
        HEADER,
        QUERY,
        FORM_FIELD,
        COOKIE,
        SESSION_ATTRIBUTE,
        FLASH_ATTRIBUTE,
        LOCALE,
        CONTEXT_PATH,
        SERVLET_PATH,
        FILE
    }

    /** The name is empty for a kind that has only one. */
    public record Part(Kind kind, String name, Object value, String fileName) {

        boolean replaces(Part other) {
            return kind == other.kind
                    && (kind == Kind.HEADER ? name.equalsIgnoreCase(other.name) : name.equals(other.name));
        }

        /** A file's content. */
        public byte[] bytes() {
            return value instanceof byte[] bytes ? bytes : Json.text(value).getBytes(StandardCharsets.UTF_8);
        }
    }

    private final String method;
    private final Route route;
    private final String relation;
    private final List<Part> parts = new ArrayList<>();
    private Object body = Json.ABSENT;
    private String bodyName;
    private Object target;
    private String spelling = "";
    private boolean form;
    private boolean csrfToken = true;

    Request(String method, Route route, String relation) {
        this.method = method;
        this.route = route;
        this.relation = relation;
    }

    public Request header(String name, Object value) {
        return part(Kind.HEADER, name, value);
    }

    public Request query(String name, Object value) {
        return part(Kind.QUERY, name, value);
    }

    public Request formField(String name, Object value) {
        return part(Kind.FORM_FIELD, name, value);
    }

    public Request cookie(String name, Object value) {
        return part(Kind.COOKIE, name, value);
    }

    public Request sessionAttribute(String name, Object value) {
        return part(Kind.SESSION_ATTRIBUTE, name, value);
    }

    public Request flashAttribute(String name, Object value) {
        return part(Kind.FLASH_ATTRIBUTE, name, value);
    }

    public Request contentType(Object value) {
        return header(HttpHeaders.CONTENT_TYPE, value);
    }

    public Request accept(Object value) {
        return header(HttpHeaders.ACCEPT, value);
    }

    public Request locale(Object value) {
        return part(Kind.LOCALE, "", value);
    }

    public Request contextPath(Object value) {
        return part(Kind.CONTEXT_PATH, "", value);
    }

    public Request servletPath(Object value) {
        return part(Kind.SERVLET_PATH, "", value);
    }

    public Request file(String name, String fileName, Object content) {
        parts.add(new Part(Kind.FILE, name, content, fileName));
        return this;
    }

    public Request binaryFile(String name, String fileName, Object base64) {
        return file(name, fileName, Base64.getDecoder().decode((String) base64));
    }

    public Request body(Object value) {
        body = value;
        return this;
    }

    /** From the call on, the name means the body that was sent. */
    public Request body(String name, Object value) {
        bodyName = name;
        return body(value);
    }

    public Request form(Object fields) {
        return form(null, fields);
    }

    public Request form(String name, Object fields) {
        form = true;
        return body(name, fields);
    }

    /** The URI as the feature writes it, with {@code {}} for each value, where the usual encoding would change it. */
    public Request spelled(String uri) {
        spelling = uri;
        return this;
    }

    /** Sends it to a remembered URI. */
    public Request at(Object uri) {
        target = uri;
        return this;
    }

    /** The value that gives its URI, or null if it has a route. */
    public Object target() {
        return target;
    }

    /** This request with each header's value changed. One that becomes absent is not sent. */
    public Request withHeaders(BiFunction<String, Object, Object> change) {
        Request changed = copy();
        parts.forEach(part -> changed.parts.add(
                part.kind() == Kind.HEADER
                        ? new Part(Kind.HEADER, part.name(), change.apply(part.name(), part.value()), null)
                        : part));
        changed.parts.removeIf(part -> part.value() == Json.ABSENT);
        return changed;
    }

    /** This evaluated request with a field of its form or its JSON body set, or removed if the value is absent. */
    public Request withField(FieldPath path, Object value) {
        if (body() == Json.ABSENT) {
            String name = path.steps().get(0).toString();
            return withPart(
                    Kind.FORM_FIELD,
                    name,
                    Json.copyOfObject(changed(content(), path, value)).getOrDefault(name, Json.ABSENT));
        }
        Request changed = over(Requests.defaults().contentType(MediaType.APPLICATION_JSON_VALUE));
        changed.body = changed(body, path, value);
        return changed;
    }

    private static Object changed(Object content, FieldPath path, Object value) {
        return value == Json.ABSENT ? path.without(content) : path.with(content, value);
    }

    /** This request with one part in place of those of its name. */
    public Request withPart(Kind kind, String name, Object value) {
        Request changed = copy().part(kind, name, value).over(this);
        changed.parts.removeIf(part -> part.value() == Json.ABSENT);
        return changed;
    }

    public Request withMethod(String other) {
        Request changed = copy(other);
        changed.parts.addAll(parts);
        return changed;
    }

    /** The body of an evaluated request, or else its form's fields. */
    public Object content() {
        return body() == Json.ABSENT ? values(Kind.FORM_FIELD) : body;
    }

    public Request withoutCsrfToken() {
        csrfToken = false;
        return this;
    }

    private Request part(Kind kind, String name, Object value) {
        parts.add(new Part(kind, name, value, null));
        return this;
    }

    private Request copy() {
        return copy(method);
    }

    private Request copy(String withMethod) {
        Request copy = new Request(withMethod, route, relation);
        copy.body = body;
        copy.bodyName = bodyName;
        copy.target = target;
        copy.form = form;
        copy.spelling = spelling;
        copy.csrfToken = csrfToken;
        return copy;
    }

    /** This request, with those parts of another that it lacks. */
    public Request over(Request defaults) {
        Request merged = copy();
        defaults.parts.stream()
                .filter(part -> parts.stream().noneMatch(own -> own.replaces(part)))
                .forEach(merged.parts::add);
        merged.parts.addAll(parts);
        merged.csrfToken &= defaults.csrfToken;
        return merged;
    }

    /** This request with JSON for values, and with a form's fields among its parts. */
    public Request evaluated(Scope scope) {
        Request known = copy();
        Object content = scope.evaluate(body);
        // Sent, a document is no longer the stored one.
        known.body = form ? Json.ABSENT : content instanceof Document ? Json.copyOfObject(content) : content;
        if (form && !(content instanceof Map)) {
            throw new IllegalArgumentException("a form's fields are an object, not " + Json.describe(content));
        }
        Json.copyOfObject(form ? content : null).forEach(known::formField);
        for (Part part : parts) {
            Object value = scope.evaluate(part.value());
            if (value != Json.ABSENT) {
                Object sent = part.kind() == Kind.FILE ? value : Values.json(value);
                known.parts.add(new Part(part.kind(), part.name(), sent, part.fileName()));
            }
        }
        return known;
    }

    public String method() {
        return method;
    }

    /** The encoded path for these values of the route's variables, in the feature's own spelling. */
    public String path(List<?> values) {
        String usual = route.expand(values);
        Route written = new Route(spelling.split("\\?", 2)[0]);
        List<String> holes = spelling.isEmpty() ? null : written.match(usual);
        return holes == null ? usual : written.expand(holes);
    }

    /** The query as the feature writes it, or empty. */
    String writtenQuery() {
        return spelling.contains("?") ? spelling.split("\\?", 2)[1] : "";
    }

    public Route route() {
        return route;
    }

    /** The link that it follows, or null. */
    public String relation() {
        return relation;
    }

    /** {@link Json#ABSENT} if it has none. */
    public Object body() {
        return form ? Json.ABSENT : body;
    }

    public boolean isForm() {
        return form;
    }

    public String bodyName() {
        return bodyName;
    }

    public boolean sendsCsrfToken() {
        return csrfToken;
    }

    public List<Part> parts() {
        return parts;
    }

    public List<Part> parts(Kind kind) {
        return parts.stream().filter(part -> part.kind() == kind).toList();
    }

    /** The values of one kind by name, where a repeated name has a list. */
    public Map<String, Object> values(Kind kind) {
        MultiValueMap<String, Object> all = new LinkedMultiValueMap<>();
        parts(kind).forEach(part -> all.add(part.name(), part.value()));
        return Json.mapFields(all, (name, list) -> list.size() == 1 ? list.get(0) : list);
    }

    /** The values of one kind by name, as text. A list is several values, and null is none. */
    public Map<String, List<String>> texts(Kind kind) {
        MultiValueMap<String, String> texts = new LinkedMultiValueMap<>();
        for (Part part : parts(kind)) {
            for (Object value : Json.asList(part.value())) {
                if (value != null) {
                    texts.add(part.name(), Json.text(value instanceof Document d ? d.id() : value));
                }
            }
        }
        return texts;
    }

    /** The last value of a kind that has only one, or empty. */
    public String text(Kind kind) {
        return parts(kind).stream()
                .reduce((earlier, later) -> later)
                .map(part -> Json.text(part.value()))
                .orElse("");
    }
}
