package dev.restory.support.guard;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.util.ReflectionUtils;

/** Reads from objects whose libraries a project may not have. Each gives null where there is nothing to read. */
final class Members {

    private Members() {}

    static Object call(Object target, String getter) {
        Method method = target == null ? null : ReflectionUtils.findMethod(target.getClass(), getter);
        if (method == null || !method.trySetAccessible()) {
            return null;
        }
        return ReflectionUtils.invokeMethod(method, target);
    }

    /** The names of a class and of its superclasses. */
    static Stream<String> lineage(Class<?> type) {
        return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                .map(Class::getName);
    }

    static Object field(Object target, String name) {
        Field field = target == null ? null : ReflectionUtils.findField(target.getClass(), name);
        return field == null || !field.trySetAccessible() ? null : ReflectionUtils.getField(field, target);
    }
}
