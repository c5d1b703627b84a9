package dev.restory.bridge;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Makes Spring forget a test class that has run, so that its compilation can be unloaded while the context lives on. The
 * bridge is not compiled against Spring, whose caches differ between versions anyway.
 */
final class Leftovers {

    private static final List<String> STATIC_CACHES = List.of(
            "core.annotation.AnnotationUtils",
            "core.ResolvableType",
            "util.ReflectionUtils",
            "test.context.TestContextAnnotationUtils");

    private Leftovers() {}

    static void remove(Class<?> test) {
        try {
            Object manager = Class.forName("org.springframework.test.context.TestContextManager")
                    .getConstructor(Class.class)
                    .newInstance(test);
            Object testContext = call(manager, "getTestContext");
            if ((Boolean) call(testContext, "hasApplicationContext")) {
                Object beans = call(call(testContext, "getApplicationContext"), "getBeanFactory");
                for (Object processor : (List<?>) call(beans, "getBeanPostProcessors")) {
                    sweep(processor);
                }
            }
            // Asking for the context has counted as a use of it by this class.
            call(manager, "afterTestClass");
        } catch (ReflectiveOperationException noContext) {
            // The mock's tests have none.
        }
        STATIC_CACHES.forEach(Leftovers::clear);
    }

    private static Object call(Object receiver, String method) throws ReflectiveOperationException {
        return receiver.getClass().getMethod(method).invoke(receiver);
    }

    /** A post-processor notes each class that it has seen, and the test was given to it as a bean. */
    private static void sweep(Object processor) throws IllegalAccessException {
        for (Class<?> type = processor.getClass(); type != Object.class; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                Object value = field.trySetAccessible() ? field.get(processor) : null;
                Collection<?> keys =
                        value instanceof Map<?, ?> map ? map.keySet() : value instanceof Set<?> set ? set : Set.of();
                for (Object key : keys.toArray()) {
                    if (isATest(key) || holdsATest(key)) {
                        keys.remove(key);
                    }
                }
            }
        }
    }

    private static boolean isATest(Object value) {
        return value instanceof Class<?> type && type.getClassLoader() instanceof FeatureClasses;
    }

    /** A key may be made of a class and a bean's name. */
    private static boolean holdsATest(Object key) throws IllegalAccessException {
        for (Field field : key == null ? new Field[0] : key.getClass().getDeclaredFields()) {
            if (field.getType() == Class.class && field.trySetAccessible() && isATest(field.get(key))) {
                return true;
            }
        }
        return false;
    }

    private static void clear(String owner) {
        try {
            for (Method method : Class.forName("org.springframework." + owner).getDeclaredMethods()) {
                if (method.getName().startsWith("clearCache")
                        && Modifier.isStatic(method.getModifiers())
                        && method.trySetAccessible()) {
                    method.invoke(null);
                }
            }
        } catch (ReflectiveOperationException absent) {
            // Its references are soft, so the collector clears them in the end.
        }
    }
}
