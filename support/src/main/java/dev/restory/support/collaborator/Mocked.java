package dev.restory.support.collaborator;

import dev.restory.support.check.Beans;
import dev.restory.support.check.Check;
import dev.restory.support.data.Scope;
import dev.restory.support.data.Values;
import dev.restory.support.feature.Hooks;
import dev.restory.support.feature.Step;
import dev.restory.support.json.Json;
import dev.restory.support.json.JsonMatcher;
import dev.restory.support.json.Spelling;
import dev.restory.support.store.JavaValues;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mockito.invocation.Invocation;
import org.mockito.invocation.InvocationOnMock;
import org.springframework.util.ReflectionUtils;

/** A collaborator as a step names it, perhaps with one of its methods. The mock of the API has no collaborators. */
public final class Mocked {

    /** The argument that fits anything. */
    public static final Object ANY = new Object();

    private final String className;
    private final String method;
    private final List<Object> arguments;

    private Mocked(String className, String method, List<Object> arguments) {
        this.className = className;
        this.method = method;
        this.arguments = arguments;
    }

    public static Mocked mocked(String className) {
        return new Mocked(className, null, null);
    }

    public Mocked on(String methodName, Object... values) {
        return new Mocked(className, methodName, Arrays.asList(values));
    }

    public Step answers(Object value) {
        return step((collaborators, mock, scope) -> {
            List<Method> methods = methods(mock.getKey());
            if (methods.size() == 1) {
                // A value that does not fit is the step's fault, and is reported here rather than from inside the call.
                StubResults.result(scope.evaluate(value), methods.get(0), mock.getKey());
            }
            collaborators.add(new Collaborators.Stub(
                    mock.getValue(),
                    call -> fits(call, scope),
                    call -> StubResults.result(scope.evaluate(value), call.getMethod(), mock.getKey())));
            return Optional.empty();
        });
    }

    public Step fails(String exception) {
        return step((collaborators, mock, scope) -> {
            Class<? extends Throwable> type =
                    StubResults.exceptionClass(exception, methods(mock.getKey()), mock.getKey());
            collaborators.add(new Collaborators.Stub(mock.getValue(), call -> fits(call, scope), call -> {
                throw StubResults.exception(type, call.getArguments());
            }));
            return Optional.empty();
        });
    }

    public Step received(int times) {
        return step((collaborators, mock, scope) -> {
            methods(mock.getKey());
            List<Invocation> all = Collaborators.receivedBy(mock.getValue());
            all.stream().filter(this::isOfThisMethod).forEach(call -> refuseUnknownFields(call, scope));
            List<Invocation> fitting =
                    all.stream().filter(call -> fits(call, scope)).toList();
            fitting.forEach(Invocation::markVerified);
            String wanted = arguments.stream()
                    .map(value -> value == ANY ? "any" : show(scope.evaluate(value)))
                    .collect(Collectors.joining(", ", method + "(", ")"));
            String expected =
                    times == 0 ? "no call of " + wanted : wanted + (times == 1 ? " once" : " " + times + " times");
            return fitting.size() == times ? Optional.empty() : mismatch(expected, all);
        });
    }

    /** Reads an argument, counted from 1, of the last call of a method. */
    public Function<Hooks, Object> argument(String methodName, int number) {
        return hooks -> {
            Collaborators all = hooks.find(Collaborators.class)
                    .orElseThrow(() -> new IllegalArgumentException("the mock has no collaborators"));
            List<Invocation> calls =
                    Collaborators.receivedBy(all.named(className).getValue());
            Invocation last = calls.stream()
                    .filter(call -> call.getMethod().getName().equals(methodName))
                    .reduce((earlier, later) -> later)
                    .orElseThrow(() -> new IllegalArgumentException(className + " has received no call of " + methodName
                            + ", but " + mismatch("", calls).orElseThrow().actual()));
            if (number > last.getArguments().length) {
                throw new IllegalArgumentException(className + "." + methodName + " has no argument " + number);
            }
            return JavaValues.toJson(last.getArgument(number - 1));
        };
    }

    public Step receivedNothing() {
        return none("no call", call -> true);
    }

    /** Nothing but what the steps before it have asked for. */
    public Step receivedNothingElse() {
        return none("no other call", call -> !call.isVerified());
    }

    private Step none(String expected, Predicate<Invocation> counts) {
        return step((collaborators, mock, scope) -> {
            List<Invocation> calls = Collaborators.receivedBy(mock.getValue()).stream()
                    .filter(counts)
                    .toList();
            return calls.isEmpty() ? Optional.empty() : mismatch(expected, calls);
        });
    }

    private interface Action {
        Optional<Check.Mismatch> on(Collaborators collaborators, Map.Entry<Class<?>, Object> mock, Scope scope);
    }

    private Step step(Action action) {
        return (hooks, scope) -> hooks.find(Collaborators.class)
                .flatMap(collaborators -> action.on(collaborators, collaborators.named(className), scope));
    }

    private List<Method> methods(Class<?> type) {
        List<Method> all = Stream.concat(
                        Arrays.stream(ReflectionUtils.getUniqueDeclaredMethods(type)), Arrays.stream(type.getMethods()))
                .filter(known -> known.getDeclaringClass() != Object.class
                        && !known.isSynthetic()
                        && !Modifier.isPrivate(known.getModifiers()))
                .distinct()
                .toList();
        List<Method> named =
                all.stream().filter(known -> known.getName().equals(method)).toList();
        List<Method> fitting = named.stream()
                .filter(known -> known.getParameterCount() == arguments.size() || known.isVarArgs())
                .toList();
        if (named.isEmpty()) {
            throw new IllegalArgumentException(className + " has no method " + method + "; "
                    + Spelling.suggest(method, all.stream().map(Method::getName).toList()));
        } else if (fitting.isEmpty()) {
            String counts = named.stream()
                    .map(Method::getParameterCount)
                    .distinct()
                    .sorted()
                    .map(String::valueOf)
                    .collect(Collectors.joining(" or "));
            throw new IllegalArgumentException("the number of arguments of " + className + "." + method + " is "
                    + counts + ", not " + arguments.size());
        }
        return fitting;
    }

    private boolean isOfThisMethod(InvocationOnMock call) {
        return call.getMethod().getName().equals(method) && call.getArguments().length == arguments.size();
    }

    /** A misspelt field fits no call, so a "must not" would hold whatever happens. */
    private void refuseUnknownFields(Invocation call, Scope scope) {
        Class<?>[] types = call.getMethod().getParameterTypes();
        for (int i = 0; i < arguments.size(); i++) {
            Class<?> declared = types[Math.min(i, types.length - 1)];
            Misspellings.refuse(scope.evaluate(arguments.get(i)), call.getArgument(i), declared);
        }
    }

    private boolean fits(InvocationOnMock call, Scope scope) {
        Object[] given = call.getArguments();
        return isOfThisMethod(call)
                && IntStream.range(0, given.length).allMatch(i -> {
                    Object expected = Values.json(scope.evaluate(arguments.get(i)));
                    return expected == ANY || JsonMatcher.USUAL.holds(expected, Beans.shapedLike(given[i], expected));
                });
    }

    private static Optional<Check.Mismatch> mismatch(String expected, List<Invocation> calls) {
        String actual = calls.stream()
                .map(call -> Arrays.stream(call.getArguments())
                        .map(Mocked::show)
                        .collect(Collectors.joining(", ", call.getMethod().getName() + "(", ")")))
                .collect(Collectors.joining("\n"));
        return Optional.of(new Check.Mismatch("", expected, calls.isEmpty() ? "no call" : actual));
    }

    private static String show(Object value) {
        try {
            return Json.brief(Json.write(JavaValues.toJson(value)));
        } catch (IllegalArgumentException e) {
            return String.valueOf(value);
        }
    }
}
