package dev.restory.support.store.hibernate;

import java.lang.reflect.Field;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.event.spi.EventSource;
import org.hibernate.event.spi.PostInsertEvent;
import org.hibernate.event.spi.PostInsertEventListener;
import org.hibernate.persister.entity.EntityPersister;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Envers' {@code ValidityAuditStrategy} refuses to change a row unless it has exactly one open revision. So the history
 * of the wiped entities goes with them, and each seed gets a first revision. Other strategies need neither.
 */
final class Audits {

    private final SessionFactoryImplementor factory;
    private PostInsertEventListener listener;
    private Object configuration;

    Audits(SessionFactoryImplementor factory) {
        this.factory = factory;
        factory.getEventEngine()
                .getListenerRegistry()
                .getEventListenerGroup(org.hibernate.event.spi.EventType.POST_INSERT)
                .fireEventOnEachListener(this, (candidate, audits) -> audits.consider(candidate));
    }

    /** By reflection, since most projects have no Envers to compile against. */
    private void consider(PostInsertEventListener candidate) {
        Field field = ReflectionUtils.findField(candidate.getClass(), "enversService");
        if (field != null) {
            Object service = ReflectionTestUtils.getField(candidate, field.getName());
            Object strategy = ReflectionTestUtils.invokeMethod(service, "getAuditStrategy");
            for (Class<?> type = strategy.getClass(); type != null; type = type.getSuperclass()) {
                if (type.getSimpleName().equals("ValidityAuditStrategy")) {
                    listener = candidate;
                    configuration = ReflectionTestUtils.invokeMethod(service, "getConfig");
                }
            }
        }
    }

    /** The entities, and those that hold their history. */
    Set<EntityPersister> withHistory(Set<EntityPersister> types) {
        Set<EntityPersister> all = new LinkedHashSet<>(types);
        for (EntityPersister type : listener == null ? Set.<EntityPersister>of() : types) {
            String name = ReflectionTestUtils.invokeMethod(configuration, "getAuditEntityName", type.getEntityName());
            Optional.ofNullable(factory.getMappingMetamodel().findEntityDescriptor(name))
                    .ifPresent(all::add);
        }
        return all;
    }

    /** Envers writes the revision as the transaction commits. */
    void record(Seeds seeds, SessionImplementor session) {
        for (Seed seed : listener == null ? List.<Seed>of() : seeds.all()) {
            listener.onPostInsert(new PostInsertEvent(
                    seed.entity, seed.id, seed.type.getValues(seed.entity), seed.type, (EventSource) session));
        }
    }
}
