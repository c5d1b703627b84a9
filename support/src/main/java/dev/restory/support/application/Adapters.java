package dev.restory.support.application;

import java.lang.reflect.Constructor;
import java.util.Optional;
import org.springframework.beans.BeanUtils;
import org.springframework.util.ClassUtils;

/** Makes the classes that a project has only if it needs them, and has their libraries. */
public final class Adapters {

    private Adapters() {}

    /** Calls the class's one public constructor. Empty if the project lacks the class. */
    public static <T> Optional<T> create(String className, Class<T> kind, Object... arguments) {
        ClassLoader loader = Adapters.class.getClassLoader();
        if (!ClassUtils.isPresent(className, loader)) {
            return Optional.empty();
        }
        Constructor<?> constructor =
                ClassUtils.resolveClassName(className, loader).getConstructors()[0];
        return Optional.of(kind.cast(BeanUtils.instantiateClass(constructor, arguments)));
    }
}
