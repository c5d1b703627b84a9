package dev.restory.support.mock.rules;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;

/** An answer that no case gives: a refusal, a missing resource, or a request that the mock cannot take. */
final class Problem extends RuntimeException {

    private static final long serialVersionUID = 1L;

    private final int status;
    private final transient Map<String, Object> fields = new LinkedHashMap<>();

    Problem(int status, String detail) {
        super(detail, null, false, false);
        this.status = status;
        HttpStatus known = HttpStatus.resolve(status);
        fields.put("type", "about:blank");
        fields.put("title", known == null ? "Status " + status : known.getReasonPhrase());
        fields.put("status", status);
        fields.put("detail", detail);
    }

    /** Adds what the mock would have accepted. */
    Problem with(String name, Collection<?> accepted) {
        fields.put(name, List.copyOf(accepted));
        return this;
    }

    Answer toAnswer(String origin) {
        Answer answer = new Answer(status, origin);
        answer.body(fields);
        answer.header(HttpHeaders.CONTENT_TYPE, MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        if (status == HttpStatus.METHOD_NOT_ALLOWED.value() && fields.get("methods") instanceof List<?> methods) {
            answer.header(
                    HttpHeaders.ALLOW, methods.stream().map(Object::toString).collect(Collectors.joining(", ")));
        }
        return answer;
    }
}
