package dev.restory.support.http;

import dev.restory.support.http.Request.Kind;
import dev.restory.support.json.Json;
import jakarta.servlet.http.Cookie;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.MediaType;
import org.springframework.http.MediaTypeFactory;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.mock.web.MockPart;
import org.springframework.test.web.servlet.RequestBuilder;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.test.web.servlet.request.RequestPostProcessor;
import org.springframework.util.StringUtils;
import org.springframework.web.servlet.FlashMap;
import org.springframework.web.servlet.support.SessionFlashMapManager;

/**
 * Makes a MockMvc request of an evaluated one. It works on the servlet request, because the builders for plain and for
 * multipart requests have no common type that both Spring 6 and 7 know.
 */
record Outgoing(Request request, String target, Server server) {

    RequestBuilder builder(Consumer<MockHttpServletRequest> finish) {
        HttpMethod method = HttpMethod.valueOf(request.method());
        Map<String, List<String>> query = request.texts(Kind.QUERY);
        if (isSafe()) {
            request.texts(Kind.FORM_FIELD)
                    .forEach((name, values) -> query.computeIfAbsent(name, key -> new ArrayList<>())
                            .addAll(values));
        }
        Uri given = Uri.parse("//host" + target);
        Map<String, List<String>> all = given.query();
        all.putAll(query);
        String path = request.text(Kind.CONTEXT_PATH) + given.rawPath();
        URI uri = URI.create("http://localhost" + Uri.legal(path) + (all.isEmpty() ? "" : "?" + Uri.encode(all)));
        RequestPostProcessor fill = built -> {
            if (!all.isEmpty()) {
                built.setQueryString(
                        Uri.spell(all, given.rawQuery().isEmpty() ? request.writtenQuery() : given.rawQuery()));
            }
            fill(built, given);
            finish.accept(built);
            return built;
        };
        if (!isMultipart()) {
            return Builders.with(MockMvcRequestBuilders.request(method, uri), fill);
        }
        var multipart = MockMvcRequestBuilders.multipart(method, uri);
        for (Request.Part file : request.parts(Kind.FILE)) {
            MediaType type = MediaTypeFactory.getMediaType(file.fileName()).orElse(MediaType.APPLICATION_OCTET_STREAM);
            Builders.addPart(multipart, part(file.name(), file.fileName(), file.bytes(), type));
        }
        fields().forEach((name, values) -> values.forEach(value -> Builders.addPart(
                multipart, part(name, null, value.getBytes(StandardCharsets.UTF_8), typeOfField(name)))));
        return Builders.with(multipart, fill);
    }

    /** Spring shows a part to a handler as a file too, or as a parameter if it has no file name. */
    private static MockPart part(String name, String fileName, byte[] content, MediaType type) {
        MockPart part = new MockPart(name, fileName, content);
        part.getHeaders().setContentType(type);
        return part;
    }

    private MediaType typeOfField(String name) {
        Object value = request.values(Kind.FORM_FIELD).get(name);
        return value instanceof Map || value instanceof Number || value instanceof Boolean
                ? MediaType.APPLICATION_JSON
                : new MediaType(MediaType.TEXT_PLAIN, StandardCharsets.UTF_8);
    }

    private boolean isMultipart() {
        return !request.parts(Kind.FILE).isEmpty()
                || request.body() == Json.ABSENT
                        && request.parts(Kind.HEADER).stream()
                                .anyMatch(header -> HttpHeaders.CONTENT_TYPE.equalsIgnoreCase(header.name())
                                        && StringUtils.startsWithIgnoreCase(Json.text(header.value()), "multipart/"));
    }

    /** The form fields that go into the body. */
    private Map<String, List<String>> fields() {
        return isSafe() ? Map.of() : request.texts(Kind.FORM_FIELD);
    }

    private boolean isSafe() {
        return "GET".equals(request.method()) || "HEAD".equals(request.method());
    }

    private void fill(MockHttpServletRequest built, Uri given) {
        String servletPath = request.text(Kind.SERVLET_PATH);
        if (!given.path().startsWith(servletPath)) {
            throw new IllegalArgumentException("its URI does not start with the servlet path " + servletPath);
        }
        built.setContextPath(request.text(Kind.CONTEXT_PATH));
        built.setServletPath(servletPath);
        built.setPathInfo(
                given.path().length() == servletPath.length()
                        ? null
                        : given.path().substring(servletPath.length()));
        request.texts(Kind.HEADER).forEach((name, values) -> {
            if (!HttpHeaders.COOKIE.equalsIgnoreCase(name)) {
                values.forEach(value -> built.addHeader(name, value));
            }
        });
        if (!request.text(Kind.LOCALE).isEmpty()) {
            built.setPreferredLocales(
                    List.of(Locale.forLanguageTag(request.text(Kind.LOCALE).replace('_', '-'))));
        }
        Map<String, List<String>> fields = isMultipart() ? Map.of() : fields();
        if (request.body() instanceof byte[] bytes) {
            if (built.getContentType() == null) {
                built.setContentType(MediaType.APPLICATION_OCTET_STREAM_VALUE);
            }
            built.setContent(bytes);
        } else if (request.body() != Json.ABSENT) {
            setContent(built, Json.text(request.body()), typeOf(request.body()));
        } else if (!fields.isEmpty()) {
            setContent(built, Uri.encode(fields), MediaType.APPLICATION_FORM_URLENCODED_VALUE);
        }
        if (server.needsParameters(request.method())) {
            fields.forEach((name, values) -> built.addParameter(name, values.toArray(String[]::new)));
        }
    }

    private static String typeOf(Object body) {
        if (body instanceof String text) {
            return text.stripLeading().startsWith("<") ? "application/xml;charset=UTF-8" : "text/plain;charset=UTF-8";
        }
        return MediaType.APPLICATION_JSON_VALUE;
    }

    private static void setContent(MockHttpServletRequest built, String text, String usualType) {
        if (built.getContentType() == null) {
            built.setContentType(usualType);
        }
        if (built.getCharacterEncoding() == null) {
            built.setCharacterEncoding(StandardCharsets.UTF_8.name());
        }
        built.setContent(text.getBytes(Charset.forName(built.getCharacterEncoding())));
    }

    /** The cookies that a request names, and those of its {@code Cookie} header. */
    static List<Cookie> cookies(Request request) {
        List<Cookie> cookies = new ArrayList<>();
        for (Request.Part header : request.parts(Kind.HEADER)) {
            if (HttpHeaders.COOKIE.equalsIgnoreCase(header.name())) {
                for (String pair : StringUtils.tokenizeToStringArray(Json.text(header.value()), ";")) {
                    String[] halves = pair.split("=", 2);
                    cookies.add(new Cookie(halves[0], halves.length > 1 ? halves[1] : ""));
                }
            }
        }
        request.parts(Kind.COOKIE).forEach(part -> cookies.add(new Cookie(part.name(), Json.text(part.value()))));
        return cookies;
    }

    /** Comes after the session has been set. */
    static void addAttributes(Request request, MockHttpServletRequest built) {
        request.values(Kind.SESSION_ATTRIBUTE)
                .forEach((name, value) -> built.getSession().setAttribute(name, value));
        if (!request.parts(Kind.FLASH_ATTRIBUTE).isEmpty()) {
            FlashMap flash = new FlashMap();
            flash.putAll(request.values(Kind.FLASH_ATTRIBUTE));
            new SessionFlashMapManager().saveOutputFlashMap(flash, built, new MockHttpServletResponse());
        }
    }
}
