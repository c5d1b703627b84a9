package dev.restory.support.store.hibernate;

import dev.restory.support.store.Fields;
import dev.restory.support.store.MappedClasses;
import dev.restory.support.store.Model;
import dev.restory.support.store.StoreProvider;
import dev.restory.support.store.Table;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.persister.entity.EntityPersister;
import org.springframework.context.ApplicationContext;

/**
 * The models that Hibernate maps, in any of the application's persistence units. No public API of Hibernate stores a
 * row under a chosen id, so this package, and only this one, uses its internal interfaces.
 */
public final class HibernateStore implements StoreProvider {

    private final MappedClasses<Entity> entities = new MappedClasses<>();

    private record Entity(PersistenceUnit unit, EntityPersister persister) {}

    public HibernateStore(ApplicationContext context) {
        context.getBeansOfType(EntityManagerFactory.class).values().forEach(factory -> add(factory, context));
    }

    @Override
    public boolean serves(Model model) {
        return entities.has(model);
    }

    @Override
    public Collection<String> modelNames() {
        return entities.names();
    }

    @Override
    public Collection<String> tablesOf(Model model) {
        return Mappings.allTables(entities.get(model, 0).persister());
    }

    @Override
    public void reset(List<Table> background) {
        Map<PersistenceUnit, Map<Table, EntityPersister>> shares = new LinkedHashMap<>();
        for (Table table : background) {
            Entity entity = entities.get(table.model(), table.line());
            shares.computeIfAbsent(entity.unit(), unit -> new LinkedHashMap<>()).put(table, entity.persister());
        }
        shares.forEach(PersistenceUnit::reset);
    }

    @Override
    public List<Map<String, Object>> read(Model model, Fields fields) {
        Entity entity = entities.get(model, 0);
        return new ArrayList<>(
                entity.unit().read(entity.persister(), model, fields, 0).values());
    }

    @Override
    public boolean generatesIds(Model model) {
        return IdOrigins.isGenerated(entities.get(model, 0).persister());
    }

    @Override
    public Object unusedId(Model model) {
        return IdOrigins.unused(entities.get(model, 0).persister().getIdentifierMapping());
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
                entities.add(mapped, type.getName(), new Entity(unit, persister));
            }
        }
    }
}
