package dev.restory.support.draft;

import dev.restory.support.store.Model;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.springframework.context.ApplicationContext;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Finds an application's models: its JPA entities and the roots of its repositories, or else its tables. */
final class Entities {

    private Entities() {}

    static List<Entity> of(ApplicationContext context, boolean isSnakeCase, Plurals plurals) {
        Set<Class<?>> classes = new TreeSet<>(Comparator.comparing(Class::getName));
        for (Object factory : beans(context, "jakarta.persistence.EntityManagerFactory")) {
            Object metamodel = call(factory, "jakarta.persistence.EntityManagerFactory", "getMetamodel");
            for (Object type : (Set<?>) call(metamodel, "jakarta.persistence.metamodel.Metamodel", "getEntities")) {
                Stream.ofNullable((Class<?>) call(type, "jakarta.persistence.metamodel.Type", "getJavaType"))
                        .forEach(classes::add);
            }
        }
        String repository = "org.springframework.data.repository.Repository";
        for (Object bean : beans(context, repository)) {
            Class<?> general = ClassUtils.resolveClassName(repository, null);
            Stream.ofNullable(ResolvableType.forInstance(bean).as(general).resolveGeneric(0))
                    .forEach(classes::add);
        }
        classes.removeIf(type ->
                Modifier.isAbstract(type.getModifiers()) || type.getName().matches("(java|org\\.hibernate)\\..*"));
        Shapes shapes = new Shapes(Set.copyOf(classes), isSnakeCase);
        List<Entity> entities = classes.stream()
                .filter(type -> !shapes.entities().contains(type.getSuperclass()))
                .flatMap(type -> entity(type, shapes, plurals).stream())
                .toList();
        return classes.isEmpty() ? Tables.of(context, plurals) : entities;
    }

    private static Collection<?> beans(ApplicationContext context, String type) {
        return ClassUtils.isPresent(type, null)
                ? context.getBeansOfType(ClassUtils.resolveClassName(type, null))
                        .values()
                : List.of();
    }

    private static Object call(Object receiver, String type, String name) {
        Method method = ClassUtils.getMethod(ClassUtils.resolveClassName(type, null), name);
        return ReflectionUtils.invokeMethod(method, receiver);
    }

    /** None if its id is spread over several fields. */
    private static Optional<Entity> entity(Class<?> type, Shapes shapes, Plurals plurals) {
        List<Property> columns = shapes.fieldsOf(ResolvableType.forClass(type), List.of());
        List<Property> marked = columns.stream()
                .filter(it -> it.rules().has("Id", "EmbeddedId", "MongoId"))
                .toList();
        List<Property> ids = marked.isEmpty()
                ? columns.stream().filter(it -> "id".equals(it.name())).toList()
                : marked;
        if (ids.size() != 1 || ids.get(0).kind() == Property.Kind.REFERENCE) {
            return Optional.empty();
        }
        columns.removeAll(ids);
        String name = type.getSimpleName().replaceFirst("(?<=.)Entity$", "");
        long namesakes = shapes.entities().stream()
                .filter(it -> it.getSimpleName().equals(type.getSimpleName()))
                .count();
        Model model = plurals.model(
                name, type.getCanonicalName(), namesakes > 1, ids.get(0).name());
        return Optional.of(new Entity(type.getName(), model, ids.get(0), columns));
    }
}
