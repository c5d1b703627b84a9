package dev.restory.support.collaborator;

import dev.restory.support.json.Json;
import dev.restory.support.json.Spelling;
import dev.restory.support.store.JavaValues;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.beans.BeanUtils;
import org.springframework.core.GenericTypeResolver;
import org.springframework.core.ResolvableType;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.core.type.classreading.SimpleMetadataReaderFactory;
import org.springframework.objenesis.SpringObjenesis;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** What a stub returns or throws, in the application's own types. */
final class StubResults {

    private static final List<String> USUAL_PACKAGES = List.of(
            "java.lang.",
            "java.util.",
            "java.io.",
            "jakarta.persistence.",
            "org.springframework.dao.",
            "org.springframework.security.access.");

    private StubResults() {}

    static Object result(Object json, Method method, Class<?> mocked) {
        // A method's own variable, as in a repository's save, is known only by its bound.
        ResolvableType type = method.getTypeParameters().length > 0
                ? ResolvableType.forMethodReturnType(method, mocked)
                : ResolvableType.forType(GenericTypeResolver.resolveType(method.getGenericReturnType(), mocked));
        try {
            return type.toClass() == void.class ? null : convert(json == Json.ABSENT ? null : json, type);
        } catch (IllegalArgumentException e) {
            String cause = e.getCause() == null ? "" : ": " + e.getCause().getMessage();
            throw new IllegalArgumentException(
                    method.getName() + " cannot answer this, since " + e.getMessage() + cause, e);
        }
    }

    private static Object convert(Object json, ResolvableType type) {
        Class<?> plain = type.toClass();
        if (plain == Optional.class) {
            return Optional.ofNullable(json).map(present -> convert(present, type.getGeneric()));
        } else if (plain != Object.class && plain.isAssignableFrom(CompletableFuture.class)) {
            return CompletableFuture.completedFuture(convert(json, type.getGeneric()));
        } else if (plain == Stream.class) {
            return Json.copyOfArray(json).stream().map(item -> convert(item, type.getGeneric()));
        } else if (json instanceof List<?> items
                && plain.getName().matches("org\\.springframework\\.data\\.domain\\.(Page|Slice)")) {
            Class<?> page =
                    ClassUtils.resolveClassName("org.springframework.data.domain.PageImpl", plain.getClassLoader());
            return BeanUtils.instantiateClass(
                    ClassUtils.getConstructorIfAvailable(page, List.class),
                    items.stream().map(item -> convert(item, type.getGeneric())).toList());
        }
        if (json instanceof List<?> items && Iterable.class.isAssignableFrom(plain)) {
            Collection<Object> converted = plain == Set.class ? new LinkedHashSet<>() : new ArrayList<>();
            if (plain.isInstance(converted)) {
                items.forEach(item -> converted.add(convert(item, type.getGeneric())));
                return converted;
            }
        }
        try {
            return JavaValues.convert(json, type.hasGenerics() ? type.getType() : plain);
        } catch (IllegalArgumentException e) {
            if (!(json instanceof Map) || plain.getName().startsWith("java.")) {
                throw e;
            }
            return byFields(Json.copyOfObject(json), plain, e);
        }
    }

    /** For what Jackson has refused: an entity often has neither setters nor getters. */
    private static Object byFields(Map<String, Object> json, Class<?> type, IllegalArgumentException refusal) {
        String cause = refusal.getCause() == null
                ? ""
                : String.valueOf(refusal.getCause().getMessage());
        for (String name : json.keySet()) {
            if (ReflectionUtils.findField(type, name) == null) {
                // Jackson has names of its own for fields, so only one that it complains of is known to be wrong.
                throw cause.contains('"' + name + '"') ? noField(type, name) : refusal;
            }
        }
        if (type.isRecord() || Modifier.isAbstract(type.getModifiers())) {
            throw refusal;
        }
        boolean hasPlainConstructor =
                Arrays.stream(type.getDeclaredConstructors()).anyMatch(known -> known.getParameterCount() == 0);
        Object created =
                hasPlainConstructor ? BeanUtils.instantiateClass(type) : new SpringObjenesis().newInstance(type);
        json.forEach((name, value) -> {
            Field field = ReflectionUtils.findField(type, name);
            ReflectionUtils.makeAccessible(field);
            ReflectionUtils.setField(field, created, convert(value, ResolvableType.forField(field, type)));
        });
        return created;
    }

    static IllegalArgumentException noField(Class<?> type, String name) {
        return new IllegalArgumentException(
                type.getSimpleName() + " has no field " + name + "; " + Spelling.suggest(name, fieldsOf(type)));
    }

    static List<String> fieldsOf(Class<?> type) {
        List<String> fields = new ArrayList<>();
        ReflectionUtils.doWithFields(
                type, field -> fields.add(field.getName()), field -> !Modifier.isStatic(field.getModifiers()));
        return fields;
    }

    /** By its qualified name, else among what the methods declare, the application's classes, and the usual ones. */
    static Class<? extends Throwable> exceptionClass(String name, List<Method> methods, Class<?> mocked) {
        ClassLoader loader = StubResults.class.getClassLoader();
        List<String> candidates = new ArrayList<>(List.of(name));
        methods.forEach(method ->
                Arrays.stream(method.getExceptionTypes()).forEach(declared -> candidates.add(declared.getName())));
        candidates.add(mocked.getPackageName() + "." + name);
        Predicate<String> fits =
                candidate -> (candidate.equals(name) || simpleName(candidate).equals(name))
                        && ClassUtils.isPresent(candidate, loader)
                        && Throwable.class.isAssignableFrom(ClassUtils.resolveClassName(candidate, loader));
        return candidates.stream()
                .filter(fits)
                .findFirst()
                .or(() -> Stream.concat(
                                classesNear(mocked, "*" + name).stream(),
                                USUAL_PACKAGES.stream().map(prefix -> prefix + name))
                        .filter(fits)
                        .findFirst())
                .<Class<? extends Throwable>>map(
                        found -> ClassUtils.resolveClassName(found, loader).asSubclass(Throwable.class))
                .orElseThrow(() -> new IllegalArgumentException("there is no exception " + name + "; "
                        + Spelling.suggest(
                                name,
                                classesNear(mocked, "*Exception").stream()
                                        .map(StubResults::simpleName)
                                        .toList())));
    }

    private static String simpleName(String className) {
        return className.substring(Math.max(className.lastIndexOf('.'), className.lastIndexOf('$')) + 1);
    }

    /** The classes that fit a pattern, under the first two parts of a class's package. */
    private static List<String> classesNear(Class<?> type, String pattern) {
        String root = Arrays.stream(type.getPackageName().split("\\.")).limit(2).collect(Collectors.joining("/"));
        List<String> names = new ArrayList<>();
        try {
            for (Resource found : new PathMatchingResourcePatternResolver()
                    .getResources("classpath*:" + root + "/**/" + pattern + ".class")) {
                names.add(new SimpleMetadataReaderFactory()
                        .getMetadataReader(found)
                        .getClassMetadata()
                        .getClassName());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return names;
    }

    /** A constructor's parameter takes the call's argument that fits it, as the id does in a "not found". */
    static Throwable exception(Class<? extends Throwable> type, Object[] arguments) {
        List<Constructor<?>> constructors = Arrays.stream(type.getDeclaredConstructors())
                .sorted(Comparator.comparing(Constructor::getParameterCount))
                .toList();
        for (Constructor<?> constructor : constructors) {
            Object[] values = Arrays.stream(constructor.getParameterTypes())
                    .map(parameter -> Arrays.stream(arguments)
                            .filter(argument -> argument != null && ClassUtils.isAssignableValue(parameter, argument))
                            .findFirst()
                            .orElse(parameter == String.class ? type.getSimpleName() : null))
                    .toArray();
            try {
                return (Throwable) BeanUtils.instantiateClass(constructor, values);
            } catch (RuntimeException e) {
                // The next constructor may be less particular.
                continue;
            }
        }
        return new SpringObjenesis().newInstance(type);
    }
}
