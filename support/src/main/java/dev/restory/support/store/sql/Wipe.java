package dev.restory.support.store.sql;

import dev.restory.support.store.sql.Schema.ForeignKey;
import dev.restory.support.store.sql.Schema.Name;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Deletes rows and the rows that refer to them, and nothing else. It follows the database's own foreign keys, so it
 * also reaches soft-deleted rows, and tables that no entity maps. It never leaves the connection's database.
 */
public class Wipe {

    protected final Schema schema;
    protected final Connection connection;
    private final Set<Name> emptied = new HashSet<>();

    /** The tables whose rows are waiting for their children to go. */
    private final Set<Name> waiting = new HashSet<>();

    /** The rows of a table that meet a condition, or all of them if it is null. */
    public record Rows(Name table, String condition, List<Object> parameters) {

        public static Rows all(Name table) {
            return new Rows(table, null, List.of());
        }

        /** Each key has a value for each of the columns, which are quoted for SQL. */
        public static Rows withKeys(Name table, List<String> columns, List<List<Object>> keys) {
            String one = "(" + String.join(" = ? and ", columns) + " = ?)";
            String condition = String.join(" or ", Collections.nCopies(keys.size(), one));
            return new Rows(
                    table, condition, keys.stream().flatMap(List::stream).toList());
        }
    }

    public Wipe(Schema schema, Connection connection) {
        this.schema = schema;
        this.connection = connection;
    }

    public final void delete(Rows rows) throws SQLException {
        if (emptied.contains(rows.table())) {
            return;
        }
        if (schema.isOutside(rows.table())) {
            throw new SQLException("the table " + schema.sql(rows.table())
                    + " is in another database than the URL names, and Restory deletes nothing there");
        }
        List<ForeignKey> keys = schema.keysTo(rows.table(), connection);
        // Looking first spares a walk along every path of a large schema. A whole table is reached only once.
        if (keys.isEmpty() || rows.condition() == null || exist(rows)) {
            for (ForeignKey key : keys) {
                requireNoneOutside(rows, key);
            }
            waiting.add(rows.table());
            for (ForeignKey key : keys) {
                release(rows, key);
            }
            waiting.remove(rows.table());
            deleteOnly(rows);
        }
        if (rows.condition() == null) {
            emptied.add(rows.table());
        }
    }

    /** MySQL hides the keys of a database that the user has no rights in, and would still follow them into it. */
    private void deleteOnly(Rows rows) throws SQLException {
        boolean followsHiddenKeys =
                schema.isOneOf("MySQL", "MariaDB") && Schema.number(connection, "select @@foreign_key_checks + 0") != 0;
        if (followsHiddenKeys) {
            Schema.execute(connection, "set foreign_key_checks = 0", List.of());
        }
        try {
            Schema.execute(connection, "delete" + from(rows), rows.parameters());
        } finally {
            if (followsHiddenKeys) {
                Schema.execute(connection, "set foreign_key_checks = 1", List.of());
            }
        }
    }

    /** Deletes rows that refer to others which are about to go. */
    protected void deleteChildren(Rows children) throws SQLException {
        delete(children);
    }

    /** Whether a key joins two halves of one object, rather than refer to another. */
    protected boolean isInheritance(Name parent, ForeignKey key) {
        return false;
    }

    /** The table that holds the first half of this one's objects. */
    protected Name rootOf(Name table) {
        return table;
    }

    protected final String from(Rows rows) {
        return " from " + schema.sql(rows.table()) + (rows.condition() == null ? "" : " where " + rows.condition());
    }

    /** Whatever the key's rule, deleting the parents would change or delete the rows that refer to them. */
    private void requireNoneOutside(Rows parents, ForeignKey key) throws SQLException {
        if (schema.isOutside(key.child())
                && exist(new Rows(key.child(), refersTo(parents, key), parents.parameters()))) {
            throw new SQLException("rows of " + schema.sql(key.child()) + " refer to " + schema.sql(parents.table())
                    + " from another database, and Restory changes nothing there. Give the tests a database"
                    + " that no other refers to");
        }
    }

    /** Sees to it that nothing refers to the rows by this key. */
    private void release(Rows parents, ForeignKey key) throws SQLException {
        Name child = key.child();
        // Another schema may be another application's, whose key says that its rows are to stay.
        boolean staysBehind =
                key.letsGo() && !Objects.equals(child.space(), parents.table().space());
        if (emptied.contains(child) || schema.isOutside(child) || staysBehind) {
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
            deleteChildren(children);
        }
    }

    /** Whether deleting from a table would force deleting from one that is waiting for it. */
    private boolean leadsBack(Name table, Set<Name> seen) throws SQLException {
        for (Name part : List.of(table, rootOf(table))) {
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
            return key.isSet();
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
}
