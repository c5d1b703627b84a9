package dev.restory.support.store.crud;

import dev.restory.support.guard.DatabaseGuard;
import dev.restory.support.store.Row;
import dev.restory.support.store.Table;
import dev.restory.support.store.crud.SeedFactory.Seed;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.beans.BeanUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.data.mapping.context.MappingContext;
import org.springframework.data.repository.CrudRepository;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.util.ClassUtils;

/** The models of any other Spring Data module, through {@code deleteAll}, {@code save} and {@code findAll}. */
public final class CrudStore extends RepositoryStore {

    private final ApplicationContext context;

    public CrudStore(ApplicationContext context) {
        super(context, repository -> repository instanceof CrudRepository && !isRelational(repository.getClass()));
        this.context = context;
    }

    @Override
    protected Mapping newMapping(Root root) {
        return new Mapping(root.part(MappingContext.class));
    }

    @Override
    protected Map<Row, Object> replace(Map<Table, Root> background, Mapping mapping) {
        for (Root root : background.values()) {
            DatabaseGuard.requireDisposable(context, root.repository(), "the repository of " + root.name());
        }
        List<Seed> seeds = SeedFactory.of(background, mapping);
        Map<Row, Root> roots = new IdentityHashMap<>();
        background.forEach((table, root) -> {
            table.rows().forEach(row -> roots.put(row, root));
            try {
                repository(root).deleteAll();
            } catch (RuntimeException e) {
                throw failure(table.line(), "the rows of " + root.name() + " cannot be deleted", e);
            }
        });
        Map<Row, Object> ids = new IdentityHashMap<>();
        for (Seed seed : seeds) {
            Root root = roots.get(seed.row());
            try {
                Object saved = repository(root).save(seed.object());
                ids.put(seed.row(), seed.entity().getIdentifierAccessor(saved).getIdentifier());
            } catch (RuntimeException e) {
                throw failure(seed.row().line(), "this " + root.name() + " cannot be stored", e);
            }
        }
        return ids;
    }

    @Override
    protected Iterable<?> findAll(Root root) {
        return repository(root).findAll();
    }

    @SuppressWarnings("unchecked") // It is given only objects of its own domain type.
    private static CrudRepository<Object, ?> repository(Root root) {
        Object own = root.repository();
        // MongoDB's implementation works only inside its proxy, unless it is a new one that knows of none.
        for (Class<?> type = own.getClass(); type != null; type = type.getSuperclass()) {
            if (type.getSimpleName().equals("SimpleMongoRepository")) {
                return (CrudRepository<Object, ?>) BeanUtils.instantiateClass(
                        type.getConstructors()[0],
                        ReflectionTestUtils.getField(own, "entityInformation"),
                        ReflectionTestUtils.getField(own, "mongoOperations"));
            }
        }
        return (CrudRepository<Object, ?>) own;
    }

    /** Their {@code save} takes an object with an id for one that is stored already. */
    private static boolean isRelational(Class<?> type) {
        String name = ClassUtils.getShortName(type);
        return name.equals("SimpleJpaRepository")
                || name.equals("SimpleJdbcRepository")
                || type.getSuperclass() != null && isRelational(type.getSuperclass());
    }
}
