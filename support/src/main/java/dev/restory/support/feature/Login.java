package dev.restory.support.feature;

import dev.restory.support.data.Document;
import dev.restory.support.data.Scope;
import dev.restory.support.json.Json;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What is known of a sign-in by calling without making the call: the names that it binds. */
public final class Login {

    private final List<Map.Entry<String, Object>> bindings = new ArrayList<>();
    private boolean runsOnMock = true;
    private boolean givesAToken;

    public Login bind(String name, Object value) {
        bindings.add(new AbstractMap.SimpleImmutableEntry<>(name, value));
        return this;
    }

    public Login onApplicationOnly() {
        runsOnMock = false;
        return this;
    }

    /** Says that the mock answers it with a {@code $token}. */
    public Login givesAToken() {
        givesAToken = true;
        return this;
    }

    public boolean runsOnMock() {
        return runsOnMock;
    }

    public boolean getsATokenFromTheMock() {
        return runsOnMock && givesAToken;
    }

    /** The first document that it binds, or null. */
    Document document(Scope scope) {
        return values(scope)
                .filter(Document.class::isInstance)
                .map(Document.class::cast)
                .findFirst()
                .orElse(null);
    }

    /** Whether it sends this text, as it would a user's name. */
    boolean sends(String text, Scope scope) {
        return values(scope).anyMatch(value -> !(value instanceof Document) && holds(value, text));
    }

    private static boolean holds(Object value, String text) {
        return text.equals(value) || Json.copyOfObject(value).values().stream().anyMatch(field -> holds(field, text));
    }

    private Stream<Object> values(Scope outer) {
        Scope scope = outer.beside(outer.data(), Map.of());
        List<Object> values = new ArrayList<>();
        for (Map.Entry<String, Object> binding : bindings) {
            Object value;
            try {
                value = scope.evaluate(binding.getValue());
            } catch (IllegalArgumentException notYet) {
                value = Json.ABSENT;
            }
            scope.bind(binding.getKey(), value);
            values.add(value);
        }
        return values.stream();
    }
}
