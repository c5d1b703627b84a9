package dev.restory.support.json;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import org.springframework.util.ClassUtils;

/**
 * Jackson 2 or 3, whichever the project has. Their methods agree and their packages do not, so one reflective adapter
 * serves both.
 */
public final class Jackson {

    private static final ClassLoader LOADER = Jackson.class.getClassLoader();
    private static final String ROOT = rootPackage();
    private static final Object PLAIN = build(false);
    private static final Method READ = method("readValue", String.class, Class.class);
    private static final Method WRITE = method("writeValueAsString", Object.class);

    private Jackson() {}

    /** Maps a JSON value to one of the application's types. */
    public static Object convert(Object json, Type type) {
        Object javaType = invoke(method("constructType", Type.class), WithModules.MAPPER, type);
        return invoke(
                method("readValue", String.class, load("databind.JavaType")),
                WithModules.MAPPER,
                write(json),
                javaType);
    }

    /** Maps one of the application's objects to a JSON value. */
    public static Object toJson(Object object) {
        return read((String) invoke(WRITE, WithModules.MAPPER, object));
    }

    static Object read(String text) {
        return invoke(READ, PLAIN, text, Object.class);
    }

    static String write(Object json) {
        return (String) invoke(WRITE, PLAIN, json);
    }

    private static String rootPackage() {
        for (String name : new String[] {"tools.jackson.", "com.fasterxml.jackson."}) {
            if (ClassUtils.isPresent(name + "databind.ObjectMapper", LOADER)) {
                return name;
            }
        }
        throw new IllegalStateException("Restory's tests need jackson-databind (2 or 3) on the test classpath");
    }

    private static Object build(boolean withModules) {
        try {
            Object builder =
                    load("databind.json.JsonMapper").getMethod("builder").invoke(null);
            configure(builder, "core.StreamWriteFeature", "WRITE_BIGDECIMAL_AS_PLAIN", true);
            configure(builder, "databind.DeserializationFeature", "USE_BIG_DECIMAL_FOR_FLOATS", true);
            configure(builder, "databind.DeserializationFeature", "FAIL_ON_TRAILING_TOKENS", true);
            if (withModules) {
                builder.getClass().getMethod("findAndAddModules").invoke(builder);
                configure(builder, "databind.DeserializationFeature", "FAIL_ON_UNKNOWN_PROPERTIES", true);
                configure(builder, "databind.DeserializationFeature", "FAIL_ON_NULL_FOR_PRIMITIVES", false);
                configure(builder, "databind.SerializationFeature", "FAIL_ON_EMPTY_BEANS", false);
                if (ROOT.startsWith("com.")) {
                    configure(builder, "databind.SerializationFeature", "WRITE_DATES_AS_TIMESTAMPS", false);
                    configure(builder, "databind.SerializationFeature", "WRITE_DURATIONS_AS_TIMESTAMPS", false);
                }
            }
            return builder.getClass().getMethod("build").invoke(builder);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Restory cannot set up this version of Jackson", e);
        }
    }

    private static void configure(Object builder, String kind, String name, boolean on)
            throws ReflectiveOperationException {
        Class<?> feature = load(kind);
        builder.getClass()
                .getMethod("configure", feature, boolean.class)
                .invoke(builder, feature.getField(name).get(null), on);
    }

    private static Class<?> load(String name) {
        return ClassUtils.resolveClassName(ROOT + name, LOADER);
    }

    private static Method method(String name, Class<?>... parameters) {
        return ClassUtils.getMethod(load("databind.ObjectMapper"), name, parameters);
    }

    private static Object invoke(Method method, Object mapper, Object... arguments) {
        try {
            return method.invoke(mapper, arguments);
        } catch (InvocationTargetException e) {
            String message = String.valueOf(e.getCause().getMessage());
            throw new IllegalArgumentException(message.lines().findFirst().orElse(message), e.getCause());
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Finding modules scans the classpath, so it waits until a test needs them. */
    private static final class WithModules {
        static final Object MAPPER = build(true);
    }
}
