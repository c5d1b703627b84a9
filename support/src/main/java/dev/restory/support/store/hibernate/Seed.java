package dev.restory.support.store.hibernate;

import java.util.LinkedHashMap;
import java.util.Map;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.persister.entity.EntityPersister;

/** An entity on its way into the database: a row of the Background, or an object nested in one. */
final class Seed {

    final EntityPersister type;
    final Object entity;
    final int line;

    /** What the feature says, which wins over callbacks and generators. */
    final Map<AttributeMapping, Object> stated = new LinkedHashMap<>();

    /** Null until it is inserted, if the feature states none. */
    Object id;

    /** Whether it is to be deleted once it is stored, for an entity with {@code @SoftDelete}. */
    boolean isDeleted;

    Seed(EntityPersister type, Object entity, Object id, int line) {
        this.type = type;
        this.entity = entity;
        this.id = id;
        this.line = line;
    }

    void state(AttributeMapping attribute, Object value) {
        stated.put(attribute, value);
        attribute.setValue(entity, value);
    }
}
