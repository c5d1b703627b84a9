package dev.restory.support.store;

import dev.restory.support.json.Jackson;
import dev.restory.support.json.Json;
import dev.restory.support.json.Spelling;
import dev.restory.support.json.Wildcard;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import org.springframework.util.ObjectUtils;

/** Between a feature's JSON values and the application's own types. */
public final class JavaValues {

    private static final Map<Class<?>, Function<BigDecimal, Number>> NUMBERS = Map.of(
            BigDecimal.class, number -> number,
            BigInteger.class, BigDecimal::toBigIntegerExact,
            Long.class, BigDecimal::longValueExact,
            Integer.class, BigDecimal::intValueExact,
            Short.class, BigDecimal::shortValueExact,
            Byte.class, BigDecimal::byteValueExact,
            Double.class, BigDecimal::doubleValue,
            Float.class, BigDecimal::floatValue);

    private JavaValues() {}

    /**
     * Where a stored value departs from the expected one.
     *
     * @param path such as {@code address.city} or {@code lines[0].price}; empty for the value itself
     * @param expected a JSON value
     * @param actual a JSON value, or {@link Json#ABSENT}
     */
    public record Difference(String path, Object expected, Object actual) {}

    /**
     * Makes a JSON value one of the given type.
     *
     * @throws IllegalArgumentException if it does not fit, or would lose digits; the message says which
     */
    public static Object convert(Object json, Type type) {
        Class<?> declared = type instanceof Class<?> plain
                ? plain
                : ResolvableType.forType(type).toClass();
        if (json == null && !declared.isPrimitive()) {
            return null;
        }
        Class<?> target = ClassUtils.resolvePrimitiveIfNecessary(declared);
        try {
            Object value = json == null ? null : converted(json, target, type);
            if (value != null) {
                return value;
            }
        } catch (IllegalArgumentException | ArithmeticException | DateTimeException e) {
            throw new IllegalArgumentException(misfit(json, declared), e);
        }
        throw new IllegalArgumentException(misfit(json, declared));
    }

    /** Whether a JSON value, taken in the type of one plain stored value, is that value. */
    public static boolean same(Object json, Object stored) {
        if (json == null || stored == null) {
            return json == null && stored == null;
        }
        try {
            // Several databases keep a boolean in a tiny number.
            if (stored instanceof Byte flag && json instanceof Boolean truth) {
                return flag == (truth ? 1 : 0);
            } else if (stored instanceof Double || stored instanceof Float) {
                return NUMBERS.get(stored.getClass()).apply(decimal(json)).doubleValue()
                        == ((Number) stored).doubleValue();
            } else if (stored instanceof Number number && NUMBERS.containsKey(stored.getClass())) {
                return decimal(json).compareTo(Json.decimal(number)) == 0;
            } else if (stored instanceof String text && (json instanceof Map || json instanceof List)) {
                return Json.equal(json, Json.parse(text));
            } else if (Times.covers(stored.getClass())) {
                return Times.same(json, stored);
            }
            Class<?> type = stored instanceof Enum<?> constant ? constant.getDeclaringClass() : stored.getClass();
            return Json.equal(json, toJson(stored)) || Objects.deepEquals(convert(json, type), stored);
        } catch (IllegalArgumentException | ArithmeticException | DateTimeException e) {
            return false;
        }
    }

    /** A stored value as JSON: dates as ISO text, enums by name, bytes in Base64, a reference as its id. */
    public static Object toJson(Object stored) {
        if (stored == null || stored == Json.ABSENT || stored instanceof String || stored instanceof Boolean) {
            return stored;
        } else if (stored instanceof Number number) {
            return jsonNumber(number);
        } else if (stored instanceof Reference reference) {
            return toJson(reference.id());
        } else if (stored instanceof Wildcard wildcard) {
            return toJson(wildcard.plain());
        } else if (stored instanceof Stored.Untyped untyped) {
            return untyped.json();
        } else if (stored instanceof Map<?, ?> map) {
            Map<String, Object> object = new LinkedHashMap<>();
            map.forEach((key, value) -> object.put(Json.text(toJson(key)), toJson(value)));
            return object;
        } else if (stored instanceof Enum<?> constant) {
            return constant.name();
        } else if (stored instanceof byte[] bytes) {
            return Base64.getEncoder().encodeToString(bytes);
        } else if (stored instanceof char[] letters) {
            return new String(letters);
        } else if (stored instanceof UUID || stored instanceof Character || isObjectId(stored.getClass())) {
            return stored.toString();
        } else if (Times.covers(stored.getClass())) {
            return Times.text(stored);
        }
        Collection<?> items = items(stored);
        return items == null
                ? Jackson.toJson(stored)
                : items.stream().map(JavaValues::toJson).toList();
    }

    /**
     * Compares deeply. An expected object names some of the stored one's fields, a {@link Reference} is compared by id,
     * a stored {@link List} in order and any other collection in any order. No items and a null collection are the same.
     */
    public static Optional<Difference> difference(Object expected, Object stored) {
        return Optional.ofNullable(Comparison.of("", expected, stored));
    }

    /** The items of a collection or an array, and null for anything else, bytes and characters included. */
    static Collection<?> items(Object stored) {
        if (stored instanceof Collection<?> collection) {
            return collection;
        }
        boolean array = ObjectUtils.isArray(stored) && !(stored instanceof byte[] || stored instanceof char[]);
        return array ? Arrays.asList(ObjectUtils.toObjectArray(stored)) : null;
    }

    private static Object converted(Object json, Class<?> target, Type type) {
        if (target == Object.class || target == type && target.isInstance(json)) {
            return json;
        } else if (target == String.class) {
            return text(json);
        } else if (NUMBERS.containsKey(target)) {
            BigDecimal written = decimal(json);
            Number number = NUMBERS.get(target).apply(written);
            return Json.decimal(number).compareTo(written) == 0 ? number : null;
        } else if (target == Boolean.class) {
            return Map.of("true", true, "false", false).get(text(json));
        } else if (target == Character.class) {
            return text(json).length() == 1 ? text(json).charAt(0) : null;
        } else if (target == char[].class) {
            return text(json).toCharArray();
        } else if (target == byte[].class && json instanceof String base64) {
            return Base64.getDecoder().decode(base64);
        } else if (target == UUID.class) {
            UUID id = UUID.fromString(text(json));
            return id.toString().equalsIgnoreCase(text(json)) ? id : null;
        } else if (target.isEnum()) {
            return constant(json, target);
        } else if (Times.covers(target)) {
            return Times.parse(json, target);
        }
        RecordComponent[] parts = target.getRecordComponents();
        try {
            return Jackson.convert(toJson(json), type);
        } catch (IllegalArgumentException e) {
            if (parts == null || parts.length != 1 || json instanceof Map) {
                throw e;
            }
            // An id that is wrapped in a record is written as the value inside it.
            return Jackson.convert(Map.of(parts[0].getName(), toJson(json)), type);
        }
    }

    /** A value of the type that hardly any row has as its id, as JSON; null if a number will do. */
    public static Object unusedId(Class<?> type) {
        RecordComponent[] parts = type.getRecordComponents();
        if (parts != null && parts.length == 1) {
            return unusedId(parts[0].getType());
        } else if (isObjectId(type)) {
            return "0".repeat(21) + "999";
        } else if (type.isEnum()) {
            return toJson(type.getEnumConstants()[0]);
        }
        return type == UUID.class
                ? "00000000-0000-4000-8000-000000000999"
                : type == LocalDate.class ? "1999-09-09" : null;
    }

    private static boolean isObjectId(Class<?> type) {
        return type.getName().equals("org.bson.types.ObjectId");
    }

    private static Object constant(Object json, Class<?> type) {
        for (Object constant : type.getEnumConstants()) {
            if (((Enum<?>) constant).name().equals(json)) {
                return constant;
            }
        }
        // A feature speaks as the API does, and Jackson's annotations may give a constant another name there.
        for (Object constant : type.getEnumConstants()) {
            if (Json.equal(json, Jackson.toJson(constant))) {
                return constant;
            }
        }
        return null;
    }

    private static String misfit(Object json, Class<?> type) {
        String message = Json.describe(toJson(json)) + " does not fit the type " + type.getSimpleName();
        if (!type.isEnum()) {
            return message;
        }
        List<String> names = Arrays.stream(type.getEnumConstants())
                .map(constant -> ((Enum<?>) constant).name())
                .toList();
        return message + "; " + Spelling.suggest(text(json), names);
    }

    private static String text(Object json) {
        return json instanceof BigDecimal number ? number.toPlainString() : Json.text(toJson(json));
    }

    private static BigDecimal decimal(Object json) {
        return json instanceof Number number ? Json.decimal(number) : new BigDecimal(text(json));
    }

    private static Object jsonNumber(Number number) {
        if (number instanceof Double || number instanceof Float) {
            return Double.isFinite(number.doubleValue()) ? Json.decimal(number) : number.toString();
        }
        return number instanceof Short || number instanceof Byte ? Integer.valueOf(number.intValue()) : number;
    }
}
