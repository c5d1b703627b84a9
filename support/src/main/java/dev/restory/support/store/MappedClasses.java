package dev.restory.support.store;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/** Finds the class that a model means among those that a library maps, and gives what its store keeps for that class. */
public final class MappedClasses<T> {

    private final Map<Class<?>, T> kept = new LinkedHashMap<>();
    private final Map<Class<?>, String> entityNames = new HashMap<>();
    private final Map<Model, List<Class<?>>> matches = new ConcurrentHashMap<>();

    /** A feature may use the entity's name as well as the class's. All are added before any is asked for. */
    public void add(Class<?> type, String entityName, T value) {
        kept.putIfAbsent(type, value);
        entityNames.putIfAbsent(type, entityName);
    }

    public List<String> names() {
        return kept.keySet().stream().map(Class::getSimpleName).toList();
    }

    public boolean has(Model model) {
        return !matches.computeIfAbsent(model, this::matching).isEmpty();
    }

    /** Throws unless just one class fits. */
    public T get(Model model, int line) {
        List<Class<?>> found = matches.computeIfAbsent(model, this::matching);
        if (found.size() != 1) {
            List<String> names =
                    found.stream().map(MappedClasses::dotted).sorted().toList();
            throw new StoreException(
                    line,
                    "$" + model.plural() + " could be any of " + names + "; say which with 'the following $"
                            + model.plural() + " of type ...'");
        }
        return kept.get(found.get(0));
    }

    private List<Class<?>> matching(Model model) {
        if (model.type() != null) {
            String suffix = "." + model.type().replace('$', '.');
            return where(type -> ("." + dotted(type)).endsWith(suffix));
        }
        for (String name : List.of(model.name(), model.plural(), model.name() + "Entity")) {
            List<Class<?>> found = where(type ->
                    name.equalsIgnoreCase(entityNames.get(type)) || name.equalsIgnoreCase(type.getSimpleName()));
            if (!found.isEmpty()) {
                return found;
            }
        }
        return List.of();
    }

    private List<Class<?>> where(Predicate<Class<?>> test) {
        return kept.keySet().stream().filter(test).toList();
    }

    private static String dotted(Class<?> type) {
        return type.getName().replace('$', '.');
    }
}
