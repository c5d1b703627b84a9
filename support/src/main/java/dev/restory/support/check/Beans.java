package dev.restory.support.check;

import dev.restory.support.json.FieldPath;
import dev.restory.support.json.Json;
import dev.restory.support.store.JavaValues;
import java.beans.PropertyDescriptor;
import java.time.temporal.TemporalAmount;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.springframework.beans.BeanUtils;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.util.CollectionUtils;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.util.ReflectionUtils;

/** Reads the application's objects as JSON, no further than a check looks: entities may refer to each other. */
public final class Beans {

    private Beans() {}

    /** The attribute with this very name, else the property at this path. */
    static Object at(Map<String, Object> attributes, String path, Object shape) {
        if (attributes.containsKey(path)) {
            return attributes.get(path);
        }
        if (!FieldPath.of(path).isDefinite()) {
            return FieldPath.of(path).read(along(attributes, path, shape));
        }
        Object value = attributes;
        for (Object step : FieldPath.of(path).steps()) {
            if (step instanceof Integer index) {
                List<?> items = items(value);
                value = items != null && index < items.size() ? items.get(index) : Json.ABSENT;
            } else {
                value = property(value, (String) step);
            }
        }
        return value == attributes ? Json.ABSENT : value;
    }

    static List<Reach.Hit> outOfReach(Map<String, Object> attributes, String path, Object shape) {
        return Reach.all(path, along(attributes, path, shape));
    }

    /** The attribute that a path starts with, as JSON that has the fields on the way and those of {@code shape}. */
    private static Object along(Map<String, Object> attributes, String path, Object shape) {
        List<String> keys = Reach.keys(path);
        if (keys.isEmpty() || !attributes.containsKey(keys.get(0))) {
            return Map.of();
        }
        Object inner = FieldPath.with(null, keys.subList(1, keys.size()), shape);
        return Collections.singletonMap(keys.get(0), shapedLike(attributes.get(keys.get(0)), inner));
    }

    /** An object as JSON, with the fields that {@code shape} has. */
    public static Object shapedLike(Object value, Object shape) {
        return shapedLikeAll(value, Collections.singletonList(shape));
    }

    /** Any item of a list may be compared with any that is expected, so it gets the fields of them all. */
    private static Object shapedLikeAll(Object value, List<Object> shapes) {
        if (value instanceof Optional<?> optional) {
            return shapedLikeAll(optional.orElse(null), shapes);
        } else if (isPlain(value)) {
            return JavaValues.toJson(value);
        }
        List<?> items = items(value);
        if (items != null) {
            List<Object> itemShapes = new ArrayList<>(shapes);
            shapes.forEach(shape -> itemShapes.addAll(Json.copyOfArray(shape)));
            return items.stream().map(item -> shapedLikeAll(item, itemShapes)).toList();
        }
        MultiValueMap<String, Object> wanted = new LinkedMultiValueMap<>();
        shapes.forEach(shape -> Json.copyOfObject(shape).forEach(wanted::add));
        if (value instanceof Map<?, ?> map) {
            map.keySet().forEach(key -> wanted.putIfAbsent(String.valueOf(key), List.of()));
        }
        Map<String, Object> object =
                Json.mapFields(wanted, (name, parts) -> shapedLikeAll(property(value, name), parts));
        object.values().removeIf(field -> field == Json.ABSENT);
        return object;
    }

    public static boolean isPlain(Object value) {
        return value == null
                || value == Json.ABSENT
                || value instanceof byte[]
                || value instanceof UUID
                || BeanUtils.isSimpleValueType(value.getClass())
                || value instanceof TemporalAmount;
    }

    /** Null for anything but a collection or an array. */
    public static List<?> items(Object value) {
        if (value instanceof Collection<?> collection) {
            return new ArrayList<>(collection);
        }
        return value != null && value.getClass().isArray() ? CollectionUtils.arrayToList(value) : null;
    }

    /** {@link Json#ABSENT} if the owner has no such property, field or key. */
    public static Object property(Object owner, String name) {
        if (owner instanceof Map<?, ?> map) {
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                if (name.equals(String.valueOf(entry.getKey()))) {
                    return entry.getValue();
                }
            }
            return Json.ABSENT;
        } else if (isPlain(owner)) {
            return Json.ABSENT;
        }
        PropertyDescriptor property = BeanUtils.getPropertyDescriptor(owner.getClass(), name);
        if (property != null && property.getReadMethod() != null) {
            ReflectionUtils.makeAccessible(property.getReadMethod());
            return ReflectionUtils.invokeMethod(property.getReadMethod(), owner);
        }
        return ReflectionUtils.findField(owner.getClass(), name) == null
                ? Json.ABSENT
                : ReflectionTestUtils.getField(owner, name);
    }
}
