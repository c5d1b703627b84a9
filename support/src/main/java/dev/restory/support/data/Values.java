package dev.restory.support.data;

import dev.restory.support.json.FieldPath;
import dev.restory.support.json.Json;
import dev.restory.support.json.Patches;
import dev.restory.support.store.JavaValues;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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
        return new Items(items);
    }

    public static Object text(Object... parts) {
        return new Text(parts);
    }

    /** A binary file. As a whole body it is its bytes, and anywhere else their Base64. */
    public static Object bytes(String base64) {
        return Base64.getDecoder().decode(base64);
    }

    /** An evaluated value as JSON, in which bytes are Base64. */
    public static Object json(Object evaluated) {
        return evaluated instanceof byte[] ? JavaValues.toJson(evaluated) : evaluated;
    }

    /** The placeholders and expressions that come to nothing inside a text of this value, as the feature writes them. */
    public static List<String> gapsIn(Object value, Scope scope) {
        return gaps(value, scope).map(Object::toString).toList();
    }

    /** The placeholders and expressions that are the fields or the items of a value. */
    public static List<String> partsOf(Object value) {
        Object[] parts = value instanceof Fields fields
                ? fields.pairs()
                : value instanceof Items list ? list.items() : new Object[0];
        return Arrays.stream(parts)
                .filter(Value.class::isInstance)
                .map(Object::toString)
                .toList();
    }

    private static Stream<Object> gaps(Object value, Scope scope) {
        return value instanceof Value computed ? computed.gapsIn(scope) : Stream.empty();
    }

    public static Object name(String name) {
        return new Name(name);
    }

    public static Object name(String name, String path) {
        return fieldOf(name(name), path);
    }

    public static Object fieldOf(Object owner, String path) {
        return new Field(owner, path);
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
            case "bytes" -> bytes((String) parts[0]);
            case "array" -> array(parts);
            case "object" -> object(parts);
            case "name" -> name((String) parts[0]);
            case "field" -> fieldOf(parts[0], (String) parts[1]);
            case "expression" -> expression((String) parts[0]);
            case "mergePatch" -> mergePatch(parts[0], parts[1]);
            case "patch" -> patch(parts[0], parts[1]);
            case "absent" -> ABSENT;
            default -> Functions.call((String) list.get(0), parts);
        };
    }

    /** False if a value cannot come out as this JSON, which its written fields often tell without evaluating it. */
    public static boolean mayBe(Object value, Object json) {
        if (value instanceof Fields fields) {
            return json instanceof Map<?, ?> object && fields.mayBe(object);
        }
        return value instanceof Value || Json.equal(json(value), json(json));
    }

    record Name(String name) implements Value {

        @Override
        public Object in(Scope scope) {
            return scope.get(name);
        }

        @Override
        public String toString() {
            return "<" + name + ">";
        }
    }

    private record Field(Object owner, String path) implements Value {

        @Override
        public Object in(Scope scope) {
            Object value = FieldPath.of(path).read(scope.evaluate(owner));
            return value instanceof Password password ? password.plain() : value;
        }

        @Override
        public String toString() {
            return owner instanceof Name name ? "<" + name.name() + "." + path + ">" : "the field '" + path + "'";
        }
    }

    private record Text(Object[] parts) implements Value {

        @Override
        public Object in(Scope scope) {
            return Arrays.stream(parts)
                    .map(part -> Json.text(valueOf(part, scope)))
                    .collect(Collectors.joining());
        }

        @Override
        public Stream<Object> gapsIn(Scope scope) {
            return Arrays.stream(parts).filter(part -> {
                Object value = valueOf(part, scope);
                return value == null || value == ABSENT;
            });
        }

        private static Object valueOf(Object part, Scope scope) {
            return part instanceof Expression expression ? expression.inText(scope) : json(scope.evaluate(part));
        }
    }

    record Items(Object[] items) implements Value {

        @Override
        public Object in(Scope scope) {
            return Arrays.stream(items)
                    .map(item -> json(scope.evaluate(item)))
                    .filter(value -> value != ABSENT)
                    .toList();
        }

        @Override
        public Stream<Object> gapsIn(Scope scope) {
            return Arrays.stream(items).flatMap(item -> gaps(item, scope));
        }
    }

    private record Fields(Object[] pairs) implements Value {

        @Override
        public Object in(Scope scope) {
            return evaluated(scope, false);
        }

        /** In a form, an absent field is null. In a patch, an object is absent if all of its fields are. */
        Object evaluated(Scope scope, boolean isPatch) {
            Map<String, Object> object = new LinkedHashMap<>();
            for (int i = 0; i < pairs.length; i += 2) {
                Object value = isPatch && pairs[i + 1] instanceof Fields inner
                        ? inner.evaluated(scope, true)
                        : json(scope.evaluate(pairs[i + 1]));
                if (value != ABSENT || scope.showing() != null && !isPatch) {
                    object.put((String) pairs[i], value == ABSENT ? null : value);
                }
            }
            return isPatch && object.isEmpty() && pairs.length > 0 ? ABSENT : object;
        }

        @Override
        public Stream<Object> gapsIn(Scope scope) {
            return Arrays.stream(pairs).flatMap(part -> gaps(part, scope));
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
            Object change = patch instanceof Fields fields ? fields.evaluated(scope, true) : scope.evaluate(patch);
            return change == ABSENT ? document : method.apply(document == ABSENT ? null : document, change);
        }

        @Override
        public Object origin() {
            return target instanceof Value value ? value.origin() : target;
        }
    }
}
