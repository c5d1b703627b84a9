package dev.restory.support.mock.rules;

import dev.restory.support.http.Request;
import dev.restory.support.json.Json;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** What the cases of one route have between them. */
final class RouteFacts {

    private final Set<String> marks = new HashSet<>();
    private final Map<String, Object> parameters = new HashMap<>();
    private boolean takesABody;

    void add(MockCase mockCase) {
        marks.addAll(mockCase.admission.marks);
        mockCase.admission.unsent.forEach(name -> parameters.putIfAbsent(name, null));
        for (Request.Part part : mockCase.example.parts(Request.Kind.QUERY)) {
            parameters.putIfAbsent(part.name(), part.value());
        }
        takesABody |= mockCase.example.body() != Json.ABSENT || mockCase.example.isForm();
    }

    /** Those that tell its cases apart. */
    Set<String> marks() {
        return marks;
    }

    /** Whether any case names this query parameter. */
    boolean knows(String parameter) {
        return parameters.containsKey(parameter);
    }

    /** A value of the parameter's type. One that no example shows may be a number. */
    Object sampleOf(String parameter) {
        return knows(parameter) ? Objects.requireNonNullElse(parameters.get(parameter), 0) : null;
    }

    /** Null if no example shows one. */
    Object exampleOf(String parameter) {
        return parameters.get(parameter);
    }

    boolean takesABody() {
        return takesABody;
    }
}
