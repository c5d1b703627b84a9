package dev.restory.support.store.crud;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.springframework.util.ReflectionUtils;

/**
 * A class that has a Spring Data repository.
 *
 * @param repository the implementation behind the application's interface, past its method security
 */
public record Root(Class<?> type, Object repository, Object factory) {

    private static final int DEPTH = 5;

    public String name() {
        return type.getSimpleName();
    }

    /**
     * The nearest object of a kind that the repository is made of. An application with two databases has two beans of
     * each kind, and Spring Data does not say which of them a repository got.
     */
    public <T> T part(Class<T> kind) {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Object> level = List.of(repository, factory);
        for (int depth = 0; depth <= DEPTH; depth++) {
            List<Object> next = new ArrayList<>();
            for (Object part : level) {
                if (kind.isInstance(part)) {
                    return kind.cast(part);
                } else if (part != null && seen.add(part)) {
                    addParts(part, next);
                }
            }
            level = next;
        }
        throw new IllegalStateException("Restory finds no " + kind.getSimpleName() + " in the repository of " + name()
                + ". Define a bean of type dev.restory.support.store.Store.");
    }

    private static void addParts(Object whole, List<Object> parts) {
        if (whole instanceof Optional<?> optional) {
            optional.ifPresent(parts::add);
        } else if (whole instanceof Collection<?> items) {
            parts.addAll(items);
        } else {
            ReflectionUtils.doWithFields(whole.getClass(), field -> parts.add(field.get(whole)), Root::isPart);
        }
    }

    private static boolean isPart(Field field) {
        return field.getDeclaringClass().getName().startsWith("org.springframework.data.")
                && !Modifier.isStatic(field.getModifiers())
                && field.trySetAccessible();
    }
}
