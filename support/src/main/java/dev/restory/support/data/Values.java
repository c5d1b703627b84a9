package dev.restory.support.data;

import dev.restory.support.json.FieldPath;
import dev.restory.support.json.Json;
import dev.restory.support.json.Patches;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/** The values of a feature, as generated code writes them. {@link Scope#evaluate} makes JSON of them. */
public final class Values {

    /** An empty cell. */
    public static final Object ABSENT = Json.ABSENT;

    private Values() {}

    /** A number with its digits. */
    public static Object number(String digits) {
        return Json.parse(digits);
    }

    /** Names and values in turn. */
    public static Object object(Object... fields) {
        return new Fields(fields);
    }

    public static Object array(Object... items) {
        return (Value) scope -> {
            List<Object> values = new ArrayList<>();
            Arrays.stream(items)
                    .map(scope::evaluate)
                    .filter(value -> value != ABSENT)
                    .forEach(values::add);
            return values;
        };
    }

    public static Object text(Object... parts) {
        return (Value) scope -> Arrays.stream(parts)
                .map(part -> part instanceof Expression expression
                        ? expression.text(scope)
                        : Json.text(scope.evaluate(part)))
                .collect(Collectors.joining());
    }

    public static Object name(String name) {
        return new Name(name);
    }

    public static Object name(String name, String path) {
        return fieldOf(name(name), path);
    }

    public static Object fieldOf(Object owner, String path) {
        return (Value) scope -> FieldPath.of(path).read(scope.evaluate(owner));
    }

    public static Object expression(String spel) {
        return Expression.of(spel);
    }

    public static Object mergePatch(Object target, Object patch) {
        return new Patched(target, patch, Patches::merge);
    }

    public static Object patch(Object target, Object patch) {
        return new Patched(target, patch, Patches::apply);
    }

    /** A value that is too large to be written as code. */
    public static Object bulk(String... chunks) {
        return decode(Json.parse(String.join("", chunks)));
    }

    /** Reads a value in the bulk form: a scalar as it is, and anything else as its kind followed by its parts. */
    public static Object decode(Object encoded) {
        if (!(encoded instanceof List<?> list)) {
            return encoded;
        }
        if ("json".equals(list.get(0))) {
            return list.get(1);
        }
        Object[] parts = list.stream().skip(1).map(Values::decode).toArray();
        return switch ((String) list.get(0)) {
            case "text" -> text(parts);
            case "array" -> array(parts);
            case "object" -> object(parts);
            case "name" -> name((String) parts[0]);
            case "field" -> fieldOf(parts[0], (String) parts[1]);
            case "expression" -> expression((String) parts[0]);
            case "mergePatch" -> mergePatch(parts[0], parts[1]);
            case "patch" -> patch(parts[0], parts[1]);
            default -> ABSENT;
        };
    }

    /** False if a value cannot come out as this JSON, which its written fields often tell without evaluating it. */
    public static boolean mayBe(Object value, Object json) {
        if (value instanceof Fields fields) {
            return json instanceof Map<?, ?> object && fields.mayBe(object);
        }
        return value instanceof Value || Json.equal(value, json);
    }

    record Name(String name) implements Value {

        @Override
        public Object in(Scope scope) {
            return scope.get(name);
        }
    }

    private record Fields(Object[] pairs) implements Value {

        @Override
        public Object in(Scope scope) {
            Map<String, Object> object = new LinkedHashMap<>();
            for (int i = 0; i < pairs.length; i += 2) {
                Object value = scope.evaluate(pairs[i + 1]);
                if (value != ABSENT) {
                    object.put((String) pairs[i], value);
                }
            }
            return object;
        }

        boolean mayBe(Map<?, ?> object) {
            for (int i = 0; i < pairs.length; i += 2) {
                if (!Values.mayBe(pairs[i + 1], object.get(pairs[i]))) {
                    return false;
                }
            }
            return true;
        }
    }

    private record Patched(Object target, Object patch, BiFunction<Object, Object, Object> method) implements Value {

        @Override
        public Object in(Scope scope) {
            Object document = scope.evaluate(target);
            Object change = scope.evaluate(patch);
            return change == ABSENT ? document : method.apply(document == ABSENT ? null : document, change);
        }

        @Override
        public Object origin() {
            return target instanceof Value value ? value.origin() : target;
        }
    }
}
