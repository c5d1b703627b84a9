package dev.restory.support.data;

import dev.restory.support.json.Json;
import dev.restory.support.json.Patches;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** The functions that stand both as values and inside expressions. */
public final class Functions {

    private Functions() {}

    public static Object password(Object plain) {
        return call("$password", plain);
    }

    public static Object token(Object owner) {
        return call("$token", owner);
    }

    public static Object show(Object... documentAndForm) {
        return call("$show", documentAndForm);
    }

    /** A document in its model's form, if that has one. */
    public static Object shown(Object document) {
        return call("$shown", document);
    }

    /** A body in the Background's envelope. */
    public static Object wrapped(Object body) {
        return call("$wrapped", body);
    }

    public static Object chosen(Object byTheMock) {
        return call("$chosen", byTheMock);
    }

    public static Object with(Object list, Object item) {
        return call("$with", list, item);
    }

    public static Object without(Object list, Object item) {
        return call("$without", list, item);
    }

    public static Object sorted(Object... listAndOrder) {
        return call("$sorted", listAndOrder);
    }

    public static Object slice(Object list, Object offset, Object limit) {
        return call("$slice", list, offset, limit);
    }

    public static Object page(Object list, Object page, Object size) {
        return call("$page", list, page, size);
    }

    static Object call(String name, Object... arguments) {
        return new Call(name, Arrays.asList(arguments));
    }

    /** The arguments are JSON, or absent. */
    static Object apply(String name, List<Object> given, Scope scope) {
        if (given.get(0) == Json.ABSENT && name.matches("\\$(password|chosen|shown)")) {
            return Json.ABSENT;
        }
        IntFunction<Object> argument = at -> at >= given.size() || given.get(at) == Json.ABSENT ? null : given.get(at);
        Object first = argument.apply(0);
        Object second = argument.apply(1);
        return switch (name) {
            case "$password" -> first == null ? null : new Password(Json.text(first), scope.passwordEncoding());
            case "$token" -> new Chosen(first == null ? null : Tokens.of(first));
            case "$chosen" -> new Chosen(first);
            case "$show" -> scope.forms().show(first, second == null ? "" : Json.text(second), scope);
            case "$shown" -> scope.forms().show(first, null, scope);
            case "$wrapped" -> scope.forms().wrap(first, scope);
            case "$with" -> Lists.with(first, second);
            case "$without" -> Lists.without(first, second);
            case "$sorted" -> Lists.sorted(first, given.size() == 1 ? "asc" : second);
            case "$slice" -> Lists.slice(first, second, argument.apply(2));
            case "$page" -> Lists.page(first, second, argument.apply(2));
            case "$mergePatch" -> second == null ? first : like(first, Patches.merge(first, second));
            default -> throw new IllegalArgumentException("there is no function " + name);
        };
    }

    /** What a patch has made of a document is still that document. */
    private static Object like(Object origin, Object patched) {
        return origin instanceof Document document && patched instanceof Map
                ? new Document(document.model(), Json.copyOfObject(patched))
                : patched;
    }

    private record Call(String name, List<Object> arguments) implements Value {

        @Override
        public Object in(Scope scope) {
            return apply(
                    name,
                    arguments.stream()
                            .map(argument -> evaluated(argument, scope))
                            .toList(),
                    scope);
        }

        private static Object evaluated(Object argument, Scope scope) {
            Object json = Values.json(scope.evaluate(argument));
            return argument instanceof Value value && value.origin() != value
                    ? like(scope.evaluate(value.origin()), json)
                    : json;
        }

        @Override
        public String toString() {
            return name + "(...)";
        }
    }
}
