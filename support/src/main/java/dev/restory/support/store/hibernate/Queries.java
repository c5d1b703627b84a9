package dev.restory.support.store.hibernate;

import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.JoinType;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.metamodel.Attribute;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hibernate.engine.FetchTiming;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.persister.entity.EntityPersister;

/** The query for all of an entity's rows. It is not HQL, whose parser takes longer to start than ten tests to run. */
final class Queries {

    private final Map<EntityPersister, CriteriaQuery<Object>> known = new ConcurrentHashMap<>();

    /** In the order of their ids. */
    List<Object> all(EntityPersister type, SessionImplementor session) {
        // Hibernate keeps the plan of a query only if it need not copy it.
        session.setCriteriaCopyTreeEnabled(false);
        return session.createSelectionQuery(known.computeIfAbsent(type, Queries::build))
                .getResultList();
    }

    private static CriteriaQuery<Object> build(EntityPersister type) {
        CriteriaBuilder builder = type.getFactory().getCriteriaBuilder();
        CriteriaQuery<Object> query = builder.createQuery();
        Root<?> root = query.from(type.getMappedClass());
        for (AttributeMapping attribute : Mappings.attributes(type)) {
            if (Mappings.target(attribute) != null && isLoadedAtOnce(attribute)) {
                root.fetch(attribute.getAttributeName(), JoinType.LEFT);
            }
        }
        return query.select(root).orderBy(builder.asc(sortKey(type, root)));
    }

    /**
     * A query cannot name a generic {@code @Id} that is an embeddable, since Hibernate takes it for a plain value. The
     * entity itself sorts by all of its columns, the id's first.
     */
    private static Path<?> sortKey(EntityPersister type, Root<?> root) {
        Path<?> id;
        try {
            id = root.get("{id}");
        } catch (IllegalArgumentException derivedOnHibernate61) {
            return root;
        }
        boolean isComposite = Mappings.embedded(type.getIdentifierMapping()) != null;
        boolean seemsPlain = id.getModel() instanceof Attribute<?, ?> attribute
                && attribute.getPersistentAttributeType() == Attribute.PersistentAttributeType.BASIC;
        return isComposite && seemsPlain ? root : id;
    }

    /** Unless it is joined, an eager association takes a second query, and the inverse of a one-to-one one a row. */
    private static boolean isLoadedAtOnce(AttributeMapping association) {
        return !Mappings.holdsKey(association)
                || association.getMappedFetchOptions().getTiming() == FetchTiming.IMMEDIATE;
    }
}
