package dev.restory.support.store.hibernate;

import dev.restory.support.store.Fields;
import dev.restory.support.store.Model;
import dev.restory.support.store.StoreException;
import dev.restory.support.store.StoreProvider;
import dev.restory.support.store.Table;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.persister.entity.EntityPersister;
import org.springframework.context.ApplicationContext;

/**
 * The models that Hibernate maps, in any of the application's persistence units. No public API of Hibernate stores a
 * row under a chosen id, so this package, and only this one, uses its internal interfaces.
 */
public final class HibernateStore implements StoreProvider {

    private final Map<Class<?>, Entity> entities = new LinkedHashMap<>();
    private final Map<Model, List<Entity>> matches = new ConcurrentHashMap<>();

    private record Entity(PersistenceUnit unit, EntityPersister persister, String jpaName) {

        boolean isCalled(String name) {
            return jpaName.equalsIgnoreCase(name) || Mappings.name(persister).equalsIgnoreCase(name);
        }

        String className() {
            return persister.getMappedClass().getName().replace('$', '.');
        }
    }

    public HibernateStore(ApplicationContext context) {
        context.getBeansOfType(EntityManagerFactory.class).values().forEach(factory -> add(factory, context));
    }

    @Override
    public boolean serves(Model model) {
        return !matching(model).isEmpty();
    }

    @Override
    public Collection<String> modelNames() {
        return entities.keySet().stream().map(Class::getSimpleName).toList();
    }

    @Override
    public Collection<String> tablesOf(Model model) {
        return EntityTables.of(entity(model, 0).persister());
    }

    @Override
    public void reset(List<Table> background) {
        Map<PersistenceUnit, Map<Table, EntityPersister>> shares = new LinkedHashMap<>();
        for (Table table : background) {
            Entity entity = entity(table.model(), table.line());
            shares.computeIfAbsent(entity.unit(), unit -> new LinkedHashMap<>()).put(table, entity.persister());
        }
        shares.forEach(PersistenceUnit::reset);
    }

    @Override
    public List<Map<String, Object>> read(Model model, Fields fields) {
        Entity entity = entity(model, 0);
        return new ArrayList<>(
                entity.unit().read(entity.persister(), model, fields, 0).values());
    }

    @Override
    public boolean generatesIds(Model model) {
        return IdOrigins.isGenerated(entity(model, 0).persister());
    }

    @Override
    public Object unusedId(Model model) {
        return IdOrigins.unused(entity(model, 0).persister().getIdentifierMapping());
    }

    private void add(EntityManagerFactory factory, ApplicationContext context) {
        SessionFactoryImplementor hibernate;
        try {
            hibernate = factory.unwrap(SessionFactoryImplementor.class);
        } catch (PersistenceException anotherProvider) {
            return;
        }
        PersistenceUnit unit = new PersistenceUnit(hibernate, context);
        for (var type : factory.getMetamodel().getEntities()) {
            Class<?> mapped = type.getJavaType();
            if (mapped != null && !Map.class.isAssignableFrom(mapped)) {
                EntityPersister persister = hibernate.getMappingMetamodel().getEntityDescriptor(mapped);
                entities.putIfAbsent(mapped, new Entity(unit, persister, type.getName()));
            }
        }
    }

    private Entity entity(Model model, int line) {
        List<Entity> found = matching(model);
        if (found.size() != 1) {
            List<String> names = found.stream().map(Entity::className).sorted().toList();
            throw new StoreException(
                    line,
                    "$" + model.plural() + " could be any of " + names + "; say which with 'the following $"
                            + model.plural() + " of type ...'");
        }
        return found.get(0);
    }

    private List<Entity> matching(Model model) {
        return matches.computeIfAbsent(model, key -> {
            if (model.type() != null) {
                String suffix = "." + model.type().replace('$', '.');
                return where(entity -> ("." + entity.className()).endsWith(suffix));
            }
            for (String name : List.of(model.name(), model.plural(), model.name() + "Entity")) {
                List<Entity> found = where(entity -> entity.isCalled(name));
                if (!found.isEmpty()) {
                    return found;
                }
            }
            return List.of();
        });
    }

    private List<Entity> where(Predicate<Entity> test) {
        return entities.values().stream().filter(test).toList();
    }
}
