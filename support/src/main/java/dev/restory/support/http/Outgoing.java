package dev.restory.support.http;

import dev.restory.support.http.Request.Kind;
import dev.restory.support.json.Json;
import dev.restory.support.transport.Address;
import dev.restory.support.transport.Cookie;
import dev.restory.support.transport.Transport;
import dev.restory.support.transport.TransportRequest;
import dev.restory.support.transport.TransportRequest.Content;
import dev.restory.support.transport.TransportRequest.Part;
import dev.restory.support.transport.TransportRequest.ServerState;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.MediaTypeFactory;
import org.springframework.util.LinkedCaseInsensitiveMap;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.util.StringUtils;

/** Encodes an evaluated request for a transport. */
record Outgoing(Request request) {

    TransportRequest to(String target, Cookies kept, Transport transport) {
        Address address = transport.locate(address(target));
        Map<String, List<String>> headers = new LinkedCaseInsensitiveMap<>();
        request.texts(Kind.HEADER)
                .forEach((name, values) ->
                        headers.computeIfAbsent(name, key -> new ArrayList<>()).addAll(values));
        List<Cookie> cookies = new ArrayList<>();
        Objects.requireNonNullElse(headers.remove(HttpHeaders.COOKIE), List.<String>of())
                .forEach(header -> cookies.addAll(Cookie.parse(header)));
        request.parts(Kind.COOKIE).forEach(part -> cookies.add(new Cookie(part.name(), Json.text(part.value()))));
        String locale = request.text(Kind.LOCALE).replace('_', '-');
        ServerState state = new ServerState(
                request.values(Kind.SESSION_ATTRIBUTE),
                request.values(Kind.FLASH_ATTRIBUTE),
                locale.isEmpty() ? null : Locale.forLanguageTag(locale),
                request.sendsCsrfToken());
        Content content = content(String.join(", ", headers.getOrDefault(HttpHeaders.CONTENT_TYPE, List.of())));
        return new TransportRequest(
                request.method(),
                address,
                headers,
                kept.toSend(address.contextPath() + address.path(), cookies),
                content,
                state);
    }

    private Address address(String target) {
        MultiValueMap<String, String> own = new LinkedMultiValueMap<>(request.texts(Kind.QUERY));
        if (isSafe()) {
            request.texts(Kind.FORM_FIELD).forEach(own::addAll);
        }
        Uri given = Uri.parse("//host" + target);
        Map<String, List<String>> all = given.query();
        all.putAll(own);
        String query = all.isEmpty()
                ? null
                : Uri.spell(all, given.rawQuery().isEmpty() ? request.writtenQuery() : given.rawQuery());
        return new Address(
                "http",
                "localhost",
                80,
                request.text(Kind.CONTEXT_PATH),
                request.text(Kind.SERVLET_PATH),
                given.rawPath(),
                query);
    }

    /** A form's fields then go into the query. */
    private boolean isSafe() {
        return "GET".equals(request.method()) || "HEAD".equals(request.method());
    }

    private Content content(String statedType) {
        Map<String, List<String>> form = isSafe() ? Map.of() : request.texts(Kind.FORM_FIELD);
        Object body = request.body();
        if (!request.parts(Kind.FILE).isEmpty()
                || body == Json.ABSENT && StringUtils.startsWithIgnoreCase(statedType, "multipart/")) {
            return new Content(null, null, null, form, parts(form));
        } else if (body instanceof byte[] bytes) {
            return new Content(bytes, Codings.usualTypeOf(bytes), null, form, null);
        } else if (body == Json.ABSENT && form.isEmpty()) {
            return new Content(null, null, null, form, null);
        }
        Charset charset = Codings.charsetOf(statedType).orElse(StandardCharsets.UTF_8);
        return body == Json.ABSENT
                ? new Content(
                        Uri.encode(form).getBytes(charset),
                        MediaType.APPLICATION_FORM_URLENCODED_VALUE,
                        charset,
                        form,
                        null)
                : new Content(Json.text(body).getBytes(charset), Codings.usualTypeOf(body), charset, form, null);
    }

    private List<Part> parts(Map<String, List<String>> form) {
        List<Part> parts = new ArrayList<>();
        for (Request.Part file : request.parts(Kind.FILE)) {
            MediaType type = MediaTypeFactory.getMediaType(file.fileName()).orElse(MediaType.APPLICATION_OCTET_STREAM);
            parts.add(new Part(file.name(), file.fileName(), type.toString(), file.bytes()));
        }
        form.forEach((name, texts) -> {
            Object value = request.values(Kind.FORM_FIELD).get(name);
            boolean isJson = value instanceof Map || value instanceof Number || value instanceof Boolean;
            String type = isJson ? MediaType.APPLICATION_JSON_VALUE : "text/plain;charset=UTF-8";
            texts.forEach(text -> parts.add(new Part(name, null, type, text.getBytes(StandardCharsets.UTF_8))));
        });
        return parts;
    }
}
