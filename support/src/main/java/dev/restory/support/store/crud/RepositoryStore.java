package dev.restory.support.store.crud;

import dev.restory.support.json.Json;
import dev.restory.support.store.Fields;
import dev.restory.support.store.JavaValues;
import dev.restory.support.store.MappedClasses;
import dev.restory.support.store.Model;
import dev.restory.support.store.Row;
import dev.restory.support.store.StoreException;
import dev.restory.support.store.StoreProvider;
import dev.restory.support.store.Table;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.dao.DataAccessException;
import org.springframework.data.domain.Persistable;
import org.springframework.data.mapping.PersistentProperty;
import org.springframework.data.repository.core.support.RepositoryFactoryBeanSupport;

/** What the stores of Spring Data's modules share: finding a model's repository, and proving what was stored. */
public abstract class RepositoryStore implements StoreProvider {

    private final MappedClasses<Root> roots = new MappedClasses<>();
    private final Map<Root, Mapping> mappings = new ConcurrentHashMap<>();
    private final Set<List<Table>> proven = new HashSet<>();

    /** Serves the repositories whose implementation is accepted. */
    protected RepositoryStore(ApplicationContext context, Predicate<Object> accepted) {
        for (RepositoryFactoryBeanSupport<?, ?, ?> factory :
                context.getBeansOfType(RepositoryFactoryBeanSupport.class).values()) {
            Object repository = factory.getObject();
            while (AopProxyUtils.getSingletonTarget(repository) != null) {
                repository = AopProxyUtils.getSingletonTarget(repository);
            }
            if (accepted.test(repository)) {
                Class<?> type = factory.getRepositoryInformation().getDomainType();
                roots.add(type, type.getSimpleName(), new Root(type, repository, factory));
            }
        }
    }

    protected abstract Mapping newMapping(Root root);

    /** Makes the store hold just these rows, whose models share a mapping. Gives each row's id. */
    protected abstract Map<Row, Object> replace(Map<Table, Root> background, Mapping mapping);

    protected abstract Iterable<?> findAll(Root root);

    protected Collection<String> tablesOf(Root root, Mapping mapping) {
        return List.of();
    }

    @Override
    public final Collection<String> tablesOf(Model model) {
        Root root = roots.get(model, 0);
        return tablesOf(root, mapping(root));
    }

    @Override
    public final boolean serves(Model model) {
        return roots.has(model);
    }

    @Override
    public final Collection<String> modelNames() {
        return roots.names();
    }

    @Override
    public final synchronized void reset(List<Table> background) {
        Map<Object, Map<Table, Root>> shares = new LinkedHashMap<>();
        for (Table table : background) {
            Root root = roots.get(table.model(), table.line());
            shares.computeIfAbsent(mapping(root).context(), key -> new LinkedHashMap<>())
                    .put(table, root);
        }
        Map<Row, Object> ids = new IdentityHashMap<>();
        shares.values()
                .forEach(share -> ids.putAll(
                        replace(share, mapping(share.values().iterator().next()))));
        if (!proven.contains(background)) {
            background.forEach(table -> requireSurvival(table, ids));
            proven.add(List.copyOf(background));
        }
    }

    @Override
    public final List<Map<String, Object>> read(Model model, Fields fields) {
        Root root = roots.get(model, 0);
        Mapping mapping = mapping(root);
        try {
            return new RowReader(mapping).rows(findAll(root), mapping.entity(root.type()), model.idField(), fields);
        } catch (DataAccessException e) {
            throw failure(0, "the rows of " + root.name() + " cannot be read", e);
        }
    }

    /** Spring Data does not say. An id is taken for the client's if it is a natural key, or the entity says when it is new. */
    @Override
    public final boolean generatesIds(Model model) {
        PersistentProperty<?> id = idProperty(model);
        if (id == null) {
            return true;
        }
        boolean isSurrogate = Mapping.isNumeric(id)
                || id.getType() == UUID.class
                || id.getName().matches("_?id|.*Id");
        return isSurrogate && !Persistable.class.isAssignableFrom(id.getOwner().getType());
    }

    @Override
    public final Object unusedId(Model model) {
        PersistentProperty<?> id = idProperty(model);
        return id == null ? null : JavaValues.unusedId(id.getType());
    }

    private PersistentProperty<?> idProperty(Model model) {
        Root root = roots.get(model, 0);
        return mapping(root).entity(root.type()).getIdProperty();
    }

    /** Says what failed, and then why in the store's own words, without the statement that it quotes. */
    public static StoreException failure(int line, String what, Throwable failure) {
        String message = String.valueOf(
                NestedExceptionUtils.getMostSpecificCause(failure).getMessage());
        String reason = message.lines().findFirst().orElse("").replace("; SQL statement:", "");
        return new StoreException(line, what + ": " + reason, failure);
    }

    /** A store may round or drop a value in silence, and later comparisons would blame the application for it. */
    private void requireSurvival(Table table, Map<Row, Object> ids) {
        Model model = table.model();
        String name = roots.get(model, table.line()).name();
        Map<String, Map<String, Object>> stored = new HashMap<>();
        read(model, table.fields()).forEach(row -> stored.put(key(row.get(model.idField())), row));
        Set<String> taken = new HashSet<>();
        for (Row row : table.rows()) {
            String id = key(ids.get(row));
            Map<String, Object> found = stored.get(id);
            if (found == null) {
                throw new StoreException(
                        row.line(), "this " + name + " was stored, but the application cannot find it");
            } else if (!taken.add(id)) {
                throw new StoreException(row.line(), "another " + name + " has the id " + id + " already");
            }
            row.requireSurvivalIn(found, name);
        }
    }

    private static String key(Object id) {
        Object json = JavaValues.toJson(id);
        return Json.write(json instanceof Map<?, ?> parts ? new TreeMap<Object, Object>(parts) : json);
    }

    private Mapping mapping(Root root) {
        return mappings.computeIfAbsent(root, this::newMapping);
    }
}
