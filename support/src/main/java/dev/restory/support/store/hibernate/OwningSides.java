package dev.restory.support.store.hibernate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.metamodel.mapping.internal.ToOneAttributeMapping;
import org.hibernate.persister.collection.CollectionPersister;

/** Hibernate stores an association from its owning side only, and a feature may state either. */
final class OwningSides {

    private final Seeds seeds;
    private final List<Link> links = new ArrayList<>();

    private record Link(Seed owner, AttributeMapping attribute, Seed target) {}

    OwningSides(Seeds seeds) {
        this.seeds = seeds;
    }

    /** A collection or a map of the kind that the attribute takes. */
    static Object emptyCollection(PluralAttributeMapping plural) {
        CollectionPersister persister = plural.getCollectionDescriptor();
        Object raw = persister.getCollectionSemantics().instantiateRaw(0, persister);
        // An entity that has no id yet may equal every other, and its hashCode may follow a cycle.
        boolean hashed = raw instanceof Set && !(raw instanceof SortedSet);
        return hashed && Mappings.target(plural.getElementDescriptor()) != null
                ? Collections.newSetFromMap(new IdentityHashMap<>())
                : raw;
    }

    /** The items of a collection or a map, and any other value alone. */
    static Collection<?> items(Object value) {
        if (value instanceof Map<?, ?> map) {
            return map.values();
        }
        return value instanceof Collection<?> items ? items : value == null ? List.of() : List.of(value);
    }

    /** Remembers a stated value if its attribute is an inverse side. */
    void note(Seed seed, AttributeMapping attribute, Object value) {
        for (Object item : items(value)) {
            Seed owner = seeds.holding(item);
            AttributeMapping owning = owner == null ? null : owningSide(attribute, owner);
            if (owning != null) {
                links.add(new Link(owner, owning, seed));
            }
        }
    }

    /** Fills the owning sides that the feature left out. One that it contradicts shows when the rows are read back. */
    void state() {
        links.removeIf(link -> link.owner().stated.containsKey(link.attribute()));
        for (Link link : links) {
            Seed owner = link.owner();
            if (!(link.attribute() instanceof PluralAttributeMapping plural)) {
                boolean bareId = Mappings.target(link.attribute()) == null;
                owner.state(link.attribute(), bareId ? link.target().id : link.target().entity);
            } else if (owner.stated.computeIfAbsent(plural, key -> emptyCollection(plural))
                    instanceof Collection<?> raw) {
                @SuppressWarnings("unchecked") // It was made just above.
                Collection<Object> items = (Collection<Object>) raw;
                items.add(link.target().entity);
                owner.state(plural, items);
            }
        }
    }

    private static AttributeMapping owningSide(AttributeMapping attribute, Seed owner) {
        if (attribute instanceof PluralAttributeMapping plural) {
            CollectionPersister persister = plural.getCollectionDescriptor();
            return persister.isInverse() ? owner.type.findAttributeMapping(persister.getMappedByProperty()) : null;
        }
        if (attribute instanceof ToOneAttributeMapping inverse && !Mappings.holdsKey(inverse)) {
            Object key = inverse.getForeignKeyDescriptor().getAssociationKey();
            for (AttributeMapping other : Mappings.attributes(owner.type)) {
                if (other instanceof ToOneAttributeMapping toOne
                        && Mappings.holdsKey(toOne)
                        && (toOne.getAttributeName().equals(inverse.getReferencedPropertyName())
                                || key.equals(toOne.getForeignKeyDescriptor().getAssociationKey()))) {
                    return toOne;
                }
            }
        }
        return null;
    }
}
