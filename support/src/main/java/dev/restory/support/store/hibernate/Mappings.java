package dev.restory.support.store.hibernate;

import dev.restory.support.json.Spelling;
import dev.restory.support.store.FieldNames;
import dev.restory.support.store.StoreException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hibernate.id.enhanced.SequenceStyleGenerator;
import org.hibernate.id.enhanced.TableGenerator;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.CompositeIdentifierMapping;
import org.hibernate.metamodel.mapping.EmbeddableMappingType;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.EntityValuedModelPart;
import org.hibernate.metamodel.mapping.ForeignKeyDescriptor;
import org.hibernate.metamodel.mapping.ManagedMappingType;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.metamodel.mapping.SelectableMapping;
import org.hibernate.metamodel.mapping.internal.ToOneAttributeMapping;
import org.hibernate.persister.entity.EntityPersister;
import org.springframework.core.NestedExceptionUtils;

/** A feature's names in Hibernate's mapping model, and the mapping model in a feature's words. */
final class Mappings {

    private Mappings() {}

    static String name(ManagedMappingType type) {
        return type.getJavaType().getJavaTypeClass().getSimpleName();
    }

    static List<AttributeMapping> attributes(ManagedMappingType type) {
        List<AttributeMapping> attributes = new ArrayList<>();
        type.getAttributeMappings().forEach(attributes::add);
        return attributes;
    }

    /** The attribute that has this name in Java, else in JSON; else null. */
    static AttributeMapping find(ManagedMappingType type, String name) {
        AttributeMapping exact = type.findAttributeMapping(name);
        return exact != null
                ? exact
                : attributes(type).stream()
                        .filter(attribute -> !isBackref(attribute) && isAlias(name, attribute.getAttributeName(), type))
                        .findFirst()
                        .orElse(null);
    }

    private static boolean isAlias(String name, String field, ManagedMappingType owner) {
        return FieldNames.isAlias(name, field, owner.getJavaType().getJavaTypeClass());
    }

    /**
     * The part of a composite id that a feature names as a field of the entity, as {@code @IdClass} has it; else null.
     * {@code inner} has the names of the fields that the feature gives it.
     */
    static AttributeMapping idPart(EntityPersister type, String name, Set<?> inner) {
        EmbeddableMappingType id = embedded(type.getIdentifierMapping());
        boolean isOther = id == null || name.equals(type.getIdentifierPropertyName()) || isCompositeId(type, inner);
        return isOther || find(type, name) != null ? null : find(id, name);
    }

    /** The attribute of that name, or a failure that says which ones there are. */
    static AttributeMapping attribute(ManagedMappingType type, String name, int line) {
        AttributeMapping found = find(type, name);
        if (found != null) {
            return found;
        }
        List<String> known = new ArrayList<>();
        attributes(type).stream().filter(each -> !isBackref(each)).forEach(each -> known.add(each.getAttributeName()));
        if (type instanceof EntityPersister entity && entity.getIdentifierPropertyName() != null) {
            known.add(entity.getIdentifierPropertyName());
        }
        throw new StoreException(
                line, name(type) + " has no stored field '" + name + "'; " + Spelling.suggest(name, known));
    }

    /** Whether a feature means the entity's id by this name; {@code idField} is its model's name for it, or null. */
    static boolean isId(EntityPersister type, String name, String idField) {
        String own = type.getIdentifierPropertyName();
        return name.equals(idField)
                || name.equals(own)
                || type.findAttributeMapping(name) == null
                        && (name.equals("id") || name.equals("_id") || own != null && isAlias(name, own, type));
    }

    /** Whether an object with these fields is a bare composite id, rather than the entity. */
    static boolean isCompositeId(EntityPersister type, Set<?> names) {
        EmbeddableMappingType id = embedded(type.getIdentifierMapping());
        return id != null
                && names.size() == id.getNumberOfAttributeMappings()
                && names.stream().allMatch(name -> find(id, String.valueOf(name)) != null);
    }

    /** An attribute that Hibernate makes up for the column of a child that has no field for its parent. */
    static boolean isBackref(AttributeMapping attribute) {
        String name = attribute.getAttributeName();
        return name.startsWith("_") && name.endsWith("Backref");
    }

    static boolean isVersion(EntityPersister type, AttributeMapping attribute) {
        return type.isVersioned()
                && attribute
                        .getAttributeName()
                        .equals(type.getVersionMapping().getVersionAttribute().getAttributeName());
    }

    static List<SelectableMapping> columns(ModelPart part) {
        List<SelectableMapping> columns = new ArrayList<>();
        part.forEachSelectable((index, column) -> columns.add(column));
        return columns;
    }

    /** Whether this is a to-one whose own table has the foreign key. */
    static boolean holdsKey(ModelPart part) {
        return part instanceof ToOneAttributeMapping toOne && toOne.getSideNature() == ForeignKeyDescriptor.Nature.KEY;
    }

    /** The entity that a part refers to, or null. */
    static EntityPersister target(ModelPart part) {
        return part instanceof EntityValuedModelPart entity
                ? entity.getEntityMappingType().getEntityPersister()
                : null;
    }

    /** The type of an embedded object or a composite id, or null. */
    static EmbeddableMappingType embedded(ModelPart part) {
        if (part instanceof CompositeIdentifierMapping id) {
            return id.getMappedIdEmbeddableTypeDescriptor();
        }
        return part instanceof EmbeddableValuedModelPart embedded ? embedded.getEmbeddableTypeDescriptor() : null;
    }

    static EntityPersister root(EntityPersister type) {
        return type.getRootEntityDescriptor().getEntityPersister();
    }

    /** An entity and every entity that extends it. */
    static List<EntityPersister> withSubtypes(EntityPersister type) {
        List<EntityPersister> types = new ArrayList<>(List.of(type));
        for (String name : type.getSubclassEntityNames()) {
            if (!name.equals(type.getEntityName())) {
                types.add(type.getFactory().getMappingMetamodel().getEntityDescriptor(name));
            }
        }
        return types;
    }

    /** The tables that belong to an entity: its own, its collections' and its generator's. */
    static Set<String> allTables(EntityPersister entity) {
        Set<String> tables = new HashSet<>();
        for (EntityPersister type : withSubtypes(entity)) {
            tables.addAll(Internals.tables(type));
            addCollectionTables(type, tables);
            if (Internals.idGenerator(type) instanceof TableGenerator generator) {
                tables.add(generator.getTableName());
            } else if (Internals.idGenerator(type) instanceof SequenceStyleGenerator generator) {
                tables.add(generator.getDatabaseStructure().getPhysicalName().render());
            }
        }
        return tables;
    }

    private static void addCollectionTables(ManagedMappingType type, Set<String> tables) {
        for (AttributeMapping attribute : attributes(type)) {
            if (attribute instanceof PluralAttributeMapping plural && plural.getSeparateCollectionTable() != null) {
                tables.add(plural.getSeparateCollectionTable());
            } else if (embedded(attribute) != null) {
                addCollectionTables(embedded(attribute), tables);
            }
        }
    }

    /** Says what failed, and then why in the database's own words, without the statement that it quotes. */
    static StoreException failure(int line, String what, Throwable cause) {
        return new StoreException(line, what + ": " + reason(cause), cause);
    }

    static String reason(Throwable failure) {
        Throwable cause = failure;
        while (cause != null && !(cause instanceof SQLException)) {
            cause = cause.getCause();
        }
        String message = cause == null
                ? NestedExceptionUtils.getMostSpecificCause(failure).toString()
                : String.valueOf(cause.getMessage());
        return message.lines().findFirst().orElse("").replace("; SQL statement:", "");
    }
}
