package dev.restory.support.store.hibernate;

import dev.restory.support.store.sql.Schema;
import dev.restory.support.store.sql.Schema.ForeignKey;
import dev.restory.support.store.sql.Schema.Name;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.metamodel.mapping.TableDetails;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.persister.entity.JoinedSubclassEntityPersister;
import org.hibernate.persister.entity.SingleTableEntityPersister;
import org.hibernate.sql.Template;

/**
 * Deletes the rows of some entities and the rows that refer to them, and nothing else. It works in SQL and follows the
 * database's own foreign keys, so it also reaches soft-deleted rows, and tables that no entity maps.
 */
final class Wipe {

    private static final int CHUNK = 200;

    private final Schema schema;
    private final Connection connection;
    private final Map<Name, EntityPersister> joinedSubclasses = new HashMap<>();
    private final Set<Name> doomed = new LinkedHashSet<>();
    private final Set<Name> emptied = new HashSet<>();

    /** The tables whose rows are waiting for their children to go. */
    private final Set<Name> waiting = new HashSet<>();

    /** The rows of a table that meet a condition, or all of them if it is null. */
    private record Rows(Name table, String condition, List<Object> parameters) {

        static Rows all(Name table) {
            return new Rows(table, null, List.of());
        }
    }

    Wipe(Schema schema, Connection connection) {
        this.schema = schema;
        this.connection = connection;
    }

    void remove(Collection<EntityPersister> types) throws SQLException {
        types.iterator().next().getFactory().getMappingMetamodel().forEachEntityDescriptor(type -> {
            if (type instanceof JoinedSubclassEntityPersister && Mappings.root(type) != type) {
                joinedSubclasses.put(table(type.getMappedTableDetails()), type);
            }
        });
        List<Rows> shared = new ArrayList<>();
        for (EntityPersister type : types) {
            boolean subclass = Mappings.root(type) != type;
            Name table = table(type.getMappedTableDetails());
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
    }

    private void doomTables(EntityPersister type) {
        // An abstract class with a table for each concrete subclass has none of its own.
        if (!type.isAbstract() || Mappings.withSubtypes(type).size() == 1) {
            type.forEachMutableTable(table -> doomed.add(table(table)));
        }
    }

    /** The mapping knows these tables even where the database has no foreign key for them. */
    private void doomCollections(EntityPersister type) {
        type.getDeclaredAttributeMappings().forEachValue(attribute -> {
            if (attribute instanceof PluralAttributeMapping plural && plural.getSeparateCollectionTable() != null) {
                doomed.add(schema.table(plural.getSeparateCollectionTable()));
            }
        });
    }

    private static String discriminator(EntityPersister type) {
        String column = type.getDiscriminatorMapping().getSelectionExpression().replace(Template.TEMPLATE + ".", "");
        return Mappings.withSubtypes(type).stream()
                .filter(subtype -> !subtype.isAbstract())
                .map(EntityPersister::getDiscriminatorSQLValue)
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
        TableDetails root = Mappings.root(subclass).getMappedTableDetails();
        String select = "select " + String.join(", ", key(subclass.getMappedTableDetails())) + from(rows);
        List<List<Object>> ids = Schema.query(connection, select, rows.parameters());
        String one = key(root).stream().map(column -> column + " = ?").collect(Collectors.joining(" and ", "(", ")"));
        for (int start = 0; start < ids.size(); start += CHUNK) {
            List<List<Object>> chunk = ids.subList(start, Math.min(ids.size(), start + CHUNK));
            String condition = String.join(" or ", Collections.nCopies(chunk.size(), one));
            delete(new Rows(
                    table(root), condition, chunk.stream().flatMap(List::stream).toList()));
        }
    }

    private void delete(Rows rows) throws SQLException {
        if (emptied.contains(rows.table())) {
            return;
        }
        List<ForeignKey> keys = schema.keysTo(rows.table(), connection);
        // Looking first spares a walk along every path of a large schema.
        if (keys.isEmpty() || exist(rows)) {
            waiting.add(rows.table());
            for (ForeignKey key : keys) {
                release(rows, key);
            }
            waiting.remove(rows.table());
            Schema.execute(connection, "delete" + from(rows), rows.parameters());
        }
        if (rows.condition() == null) {
            emptied.add(rows.table());
        }
    }

    /** Sees to it that nothing refers to the rows by this key. */
    private void release(Rows parents, ForeignKey key) throws SQLException {
        Name child = key.child();
        if (emptied.contains(child)) {
            return;
        }
        Rows children = new Rows(child, refersTo(parents, key), parents.parameters());
        if (isInheritance(parents.table(), key)) {
            delete(parents.condition() == null ? Rows.all(child) : children);
        } else if (!key.nullable().isEmpty() && leadsBack(child, new HashSet<>())) {
            String nulls =
                    key.nullable().stream().map(column -> column + " = null").collect(Collectors.joining(", "));
            String update = "update " + schema.sql(child) + " set " + nulls + " where " + children.condition();
            Schema.execute(connection, update, children.parameters());
        } else if (!waiting.contains(child)) {
            deleteEntities(doomed.contains(child) ? Rows.all(child) : children);
        }
    }

    private boolean isInheritance(Name parent, ForeignKey key) {
        EntityPersister subclass = joinedSubclasses.get(key.child());
        return subclass != null
                && parent.equals(table(subclass.getSuperMappingType().getMappedTableDetails()))
                && Set.copyOf(key(subclass.getMappedTableDetails())).equals(Set.copyOf(key.columns()));
    }

    /** Whether deleting from a table would force deleting from one that is waiting for it. */
    private boolean leadsBack(Name table, Set<Name> seen) throws SQLException {
        EntityPersister subclass = joinedSubclasses.get(table);
        Name start = subclass == null ? table : table(Mappings.root(subclass).getMappedTableDetails());
        for (Name part : List.of(table, start)) {
            if (waiting.contains(part)) {
                return true;
            }
            for (ForeignKey key : seen.add(part) ? schema.keysTo(part, connection) : List.<ForeignKey>of()) {
                if (key.nullable().isEmpty() && leadsBack(key.child(), seen)) {
                    return true;
                }
            }
        }
        return false;
    }

    private String refersTo(Rows parents, ForeignKey key) {
        if (parents.condition() == null) {
            return key.columns().stream().map(column -> column + " is not null").collect(Collectors.joining(" and "));
        }
        // MySQL changes a table that its subquery reads only if that is wrapped once more.
        return "(" + String.join(", ", key.columns()) + ") in (select * from (select "
                + String.join(", ", key.parentColumns()) + from(parents) + ") parents)";
    }

    private boolean exist(Rows rows) throws SQLException {
        Object count = Schema.query(connection, "select count(*)" + from(rows), rows.parameters())
                .get(0)
                .get(0);
        return ((Number) count).longValue() > 0;
    }

    private String from(Rows rows) {
        return " from " + schema.sql(rows.table()) + (rows.condition() == null ? "" : " where " + rows.condition());
    }

    private Name table(TableDetails table) {
        return schema.table(table.getTableName());
    }

    private List<String> key(TableDetails table) {
        return table.getKeyDetails().getKeyColumns().stream()
                .map(column -> schema.quoted(schema.stored(column.getColumnName())))
                .toList();
    }
}
