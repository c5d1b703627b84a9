package dev.restory.support.guard;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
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

    static Object field(Object target, String name) {
        Field field = ReflectionUtils.findField(target.getClass(), name);
        return field == null || !field.trySetAccessible() ? null : ReflectionUtils.getField(field, target);
    }
}
