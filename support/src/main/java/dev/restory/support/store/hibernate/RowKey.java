package dev.restory.support.store.hibernate;

import org.hibernate.persister.entity.EntityPersister;

/**
 * A row's identity, shared by the entities of one hierarchy. Hibernate's own {@code EntityKey} would do, but it carries
 * an annotation that makes javac warn in a project that lacks the Checker Framework.
 */
record RowKey(Object id, EntityPersister type) {

    RowKey {
        type = Mappings.root(type);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof RowKey key
                && type == key.type
                && type.getIdentifierType().isEqual(id, key.id, type.getFactory());
    }

    @Override
    public int hashCode() {
        return type.getIdentifierType().getHashCode(id, type.getFactory());
    }
}
