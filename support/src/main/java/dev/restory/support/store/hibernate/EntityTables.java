package dev.restory.support.store.hibernate;

import java.util.HashSet;
import java.util.Set;
import org.hibernate.id.enhanced.SequenceStyleGenerator;
import org.hibernate.id.enhanced.TableGenerator;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.ManagedMappingType;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.persister.entity.EntityPersister;

/** Names the tables that belong to an entity. */
final class EntityTables {

    private final Set<String> tables = new HashSet<>();

    private EntityTables() {}

    static Set<String> of(EntityPersister entity) {
        EntityTables found = new EntityTables();
        for (EntityPersister type : Mappings.withSubtypes(entity)) {
            found.tables.addAll(Internals.tables(type));
            found.addCollections(type);
            if (Internals.idGenerator(type) instanceof TableGenerator generator) {
                found.tables.add(generator.getTableName());
            } else if (Internals.idGenerator(type) instanceof SequenceStyleGenerator generator) {
                found.tables.add(
                        generator.getDatabaseStructure().getPhysicalName().render());
            }
        }
        return found.tables;
    }

    private void addCollections(ManagedMappingType type) {
        for (AttributeMapping attribute : Mappings.attributes(type)) {
            if (attribute instanceof PluralAttributeMapping plural && plural.getSeparateCollectionTable() != null) {
                tables.add(plural.getSeparateCollectionTable());
            } else if (Mappings.embedded(attribute) != null) {
                addCollections(Mappings.embedded(attribute));
            }
        }
    }
}
