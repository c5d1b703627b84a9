package dev.restory.support.draft;

import dev.restory.support.http.Request;
import dev.restory.support.http.Requests;
import dev.restory.support.http.Uri;
import dev.restory.support.json.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One request for a handler.
 *
 * @param docs the rows that its path variables name
 * @param variables the value of each path variable
 * @param parameters in the query, unless one is a file or the handler takes a form
 * @param body {@link Json#ABSENT} if there is none
 */
record Attempt(
        Handler handler,
        String actor,
        Map<String, Doc> docs,
        Map<String, Object> variables,
        Map<String, Object> parameters,
        Map<String, Object> headers,
        Object body) {

    static final String FILE_NAME = "sample.txt";

    Attempt as(String other) {
        return new Attempt(handler, other, docs, variables, parameters, headers, body);
    }

    Attempt withBody(Object other) {
        return new Attempt(handler, actor, docs, variables, parameters, headers, other);
    }

    Attempt withParameters(Map<String, Object> more) {
        Map<String, Object> all = new LinkedHashMap<>(parameters);
        all.putAll(more);
        return new Attempt(handler, actor, docs, variables, all, headers, body);
    }

    /** With an id that no row has for each variable that names one. */
    Attempt onMissing() {
        Map<String, Object> unknown = new LinkedHashMap<>(variables);
        for (String name : docs.keySet()) {
            Object known = variables.get(name);
            unknown.put(
                    name,
                    known instanceof Number
                            ? (Object) 9999
                            : Json.text(known).matches("[\\da-f-]{36}")
                                    ? "00000000-0000-4000-8000-000000009999"
                                    : "unknown");
        }
        return new Attempt(handler, actor, Map.of(), unknown, parameters, headers, body);
    }

    /** The first row that it names, or null. */
    Doc resource() {
        return docs.values().stream().findFirst().orElse(null);
    }

    boolean isFile(String parameter) {
        return handler.parameters().stream()
                .anyMatch(it -> it.name().equals(parameter) && it.single().kind() == Property.Kind.FILE);
    }

    boolean sendsAForm() {
        return !handler.isSafe()
                && body == Json.ABSENT
                && !"DELETE".equals(handler.method())
                && (parameters.size() > 2 || parameters.keySet().stream().anyMatch(this::isFile));
    }

    /** With its question mark, or empty. */
    String query() {
        Map<String, List<String>> texts = new LinkedHashMap<>();
        parameters.forEach((name, value) -> texts.put(
                name,
                (value instanceof List<?> list ? list : List.of(value))
                        .stream().map(Json::text).toList()));
        return texts.isEmpty() || sendsAForm() ? "" : "?" + Uri.encode(texts).replace("+", "%20");
    }

    String target() {
        String path = handler.path();
        for (Map.Entry<String, Object> variable : variables.entrySet()) {
            path = path.replace(
                    "{" + variable.getKey() + "}",
                    Uri.encode(Json.text(variable.getValue())).replace("+", "%20"));
        }
        return path + query();
    }

    Request request() {
        Request request = Requests.request(handler.method(), "/");
        headers.forEach(request::header);
        if (sendsAForm()) {
            parameters.forEach((name, value) -> {
                if (isFile(name)) {
                    request.file(name, FILE_NAME, value);
                } else {
                    request.formField(name, value);
                }
            });
        }
        if (!handler.contentType().isEmpty()) {
            request.contentType(handler.contentType());
        }
        return body == Json.ABSENT ? request : request.body(body);
    }
}
