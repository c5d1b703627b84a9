package dev.restory.support.collaborator;

import dev.restory.support.check.Beans;
import dev.restory.support.json.Json;
import dev.restory.support.json.Spelling;
import java.lang.reflect.Field;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.core.ResolvableType;
import org.springframework.util.ReflectionUtils;

/** Finds a field that a step names, at any depth, and that the object which a collaborator received cannot have. */
final class Misspellings {

    private Misspellings() {}

    /** {@code declared} is the type of the parameter or field that holds the object. */
    static void refuse(Object expected, Object given, Class<?> declared) {
        if (given instanceof Optional<?> optional) {
            refuse(expected, optional.orElse(null), Object.class);
        } else if (expected instanceof List<?> items) {
            items.forEach(item -> refuse(item, given, declared));
        } else if (expected instanceof Map && !Beans.isPlain(given)) {
            List<?> items = Beans.items(given);
            if (items == null) {
                Json.copyOfObject(expected).forEach((name, inner) -> refuse(name, inner, given, declared));
            } else {
                items.forEach(item -> refuse(expected, item, declared));
            }
        }
    }

    private static void refuse(String name, Object expected, Object owner, Class<?> declared) {
        Object value = Beans.property(owner, name);
        Class<?> type = owner.getClass();
        if (value != Json.ABSENT) {
            Field field = ReflectionUtils.findField(type, name);
            ResolvableType held = field == null ? ResolvableType.NONE : ResolvableType.forField(field, type);
            held = held.isArray() ? held.getComponentType() : value instanceof Collection ? held.getGeneric(0) : held;
            refuse(expected, value, held.toClass());
        } else if (!(owner instanceof Map)) {
            // Another subclass may have the field, so there only a name that is nearly right counts.
            if (type == declared
                    || Spelling.nearest(name, StubResults.fieldsOf(type)).isPresent()) {
                throw StubResults.noField(type, name);
            }
        }
    }
}
