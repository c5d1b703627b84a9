package dev.restory.support.mock.rules;

import dev.restory.support.data.Scope;
import dev.restory.support.feature.AnswerStep;
import dev.restory.support.feature.Background;
import dev.restory.support.feature.Refusal;
import dev.restory.support.json.Json;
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
    private final Refusal refusal;
    private final transient Map<String, Object> accepted = new LinkedHashMap<>();

    Problem(int status, String detail) {
        this(status, null, detail);
    }

    /** One whose status and body the Background may state. */
    Problem(Refusal refusal, String detail) {
        this(0, refusal, detail);
    }

    private Problem(int status, Refusal refusal, String detail) {
        super(detail, null, false, false);
        this.status = status;
        this.refusal = refusal;
    }

    /** Adds what the mock would have accepted. */
    Problem with(String name, Collection<?> values) {
        accepted.put(name, List.copyOf(values));
        return this;
    }

    Answer toAnswer(String origin, Background rules, Scope scope) {
        if (refusal == null || rules.body(refusal) == Json.ABSENT) {
            return toAnswer(origin, refusal == null ? status : rules.status(refusal));
        }
        Answer answer = new Answer(rules.status(refusal), origin);
        answer.follow(List.of(AnswerStep.show(rules.body(refusal))), scope);
        return answer;
    }

    Answer toAnswer(String origin, int code) {
        HttpStatus known = HttpStatus.resolve(code);
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("type", "about:blank");
        fields.put("title", known == null ? "Status " + code : known.getReasonPhrase());
        fields.put("status", code);
        fields.put("detail", getMessage());
        fields.putAll(accepted);
        Answer answer = new Answer(code, origin);
        answer.body(fields);
        answer.header(HttpHeaders.CONTENT_TYPE, MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        if (code == HttpStatus.METHOD_NOT_ALLOWED.value() && fields.get("methods") instanceof List<?> methods) {
            answer.header(
                    HttpHeaders.ALLOW, methods.stream().map(Object::toString).collect(Collectors.joining(", ")));
        }
        return answer;
    }
}
