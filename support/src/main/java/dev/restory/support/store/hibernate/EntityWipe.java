package dev.restory.support.store.hibernate;

import dev.restory.support.store.sql.Schema;
import dev.restory.support.store.sql.Schema.ForeignKey;
import dev.restory.support.store.sql.Schema.Name;
import dev.restory.support.store.sql.Wipe;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.persister.entity.JoinedSubclassEntityPersister;
import org.hibernate.persister.entity.SingleTableEntityPersister;
import org.hibernate.sql.Template;

/** Wipes the tables that hold some entities, whichever way their hierarchies are mapped. */
final class EntityWipe extends Wipe {

    private static final int CHUNK = 200;

    private final Map<Name, EntityPersister> joinedSubclasses = new HashMap<>();
    private final Set<Name> doomed = new LinkedHashSet<>();

    EntityWipe(Schema schema, Connection connection) {
        super(schema, connection);
    }

    /** Gives the tables that it emptied, or none if it spared a sibling subclass's rows in any. */
    Set<Name> remove(Collection<EntityPersister> types) throws SQLException {
        types.iterator().next().getFactory().getMappingMetamodel().forEachEntityDescriptor(type -> {
            if (type instanceof JoinedSubclassEntityPersister && Mappings.root(type) != type) {
                joinedSubclasses.put(table(Internals.mappedTable(type)), type);
            }
        });
        List<Rows> shared = new ArrayList<>();
        for (EntityPersister type : types) {
            boolean subclass = Mappings.root(type) != type;
            Name table = table(Internals.mappedTable(type));
            Mappings.withSubtypes(type).forEach(this::doomCollections);
            if (subclass && type instanceof SingleTableEntityPersister) {
                shared.add(new Rows(table, discriminator(type), List.of()));
            } else if (subclass && type instanceof JoinedSubclassEntityPersister) {
                shared.add(Rows.all(table));
            } else {
                Mappings.withSubtypes(type).forEach(this::doomTables);
            }
        }
        for (Name table : doomed) {
            delete(Rows.all(table));
        }
        for (Rows rows : shared) {
            deleteEntities(rows);
        }
        return shared.isEmpty() ? doomed : Set.of();
    }

    private void doomTables(EntityPersister type) {
        // An abstract class with a table for each concrete subclass has none of its own.
        if (!type.isAbstract() || Mappings.withSubtypes(type).size() == 1) {
            Internals.tables(type).forEach(table -> doomed.add(schema.table(table)));
        }
    }

    /** The mapping knows these tables even where the database has no foreign key for them. */
    private void doomCollections(EntityPersister type) {
        Mappings.attributes(type).forEach(attribute -> {
            if (attribute.getDeclaringType() == type
                    && attribute instanceof PluralAttributeMapping plural
                    && plural.getSeparateCollectionTable() != null) {
                doomed.add(schema.table(plural.getSeparateCollectionTable()));
            }
        });
    }

    private static String discriminator(EntityPersister type) {
        String column = type.getDiscriminatorMapping().getSelectionExpression().replace(Template.TEMPLATE + ".", "");
        return Mappings.withSubtypes(type).stream()
                .filter(subtype -> !subtype.isAbstract())
                .map(Internals::discriminatorValue)
                .map(value -> "(" + column + (value.endsWith("null") ? ") is " : ") = ") + value)
                .collect(Collectors.joining(" or "));
    }

    /** A row of a joined subclass's table is half an entity, so its deletion starts from the other half. */
    private void deleteEntities(Rows rows) throws SQLException {
        EntityPersister subclass = joinedSubclasses.get(rows.table());
        if (subclass == null) {
            delete(rows);
            return;
        }
        Internals.Keyed root = Internals.mappedTable(Mappings.root(subclass));
        String select = "select " + String.join(", ", key(Internals.mappedTable(subclass))) + from(rows);
        List<List<Object>> ids = Schema.query(connection, select, rows.parameters());
        for (int start = 0; start < ids.size(); start += CHUNK) {
            List<List<Object>> chunk = ids.subList(start, Math.min(ids.size(), start + CHUNK));
            delete(Rows.withKeys(table(root), key(root), chunk));
        }
    }

    @Override
    protected void deleteChildren(Rows children) throws SQLException {
        deleteEntities(doomed.contains(children.table()) ? Rows.all(children.table()) : children);
    }

    @Override
    protected Name rootOf(Name table) {
        EntityPersister subclass = joinedSubclasses.get(table);
        return subclass == null ? table : table(Internals.mappedTable(Mappings.root(subclass)));
    }

    @Override
    protected boolean isInheritance(Name parent, ForeignKey key) {
        EntityPersister subclass = joinedSubclasses.get(key.child());
        return subclass != null
                && parent.equals(table(
                        Internals.mappedTable(subclass.getSuperMappingType().getEntityPersister())))
                && Set.copyOf(key(Internals.mappedTable(subclass))).equals(Set.copyOf(key.columns()));
    }

    private Name table(Internals.Keyed table) {
        return schema.table(table.name());
    }

    private List<String> key(Internals.Keyed table) {
        return table.key().stream()
                .map(column -> schema.quoted(schema.stored(column)))
                .toList();
    }
}
