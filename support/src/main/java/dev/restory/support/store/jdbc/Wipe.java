package dev.restory.support.store.jdbc;

import dev.restory.support.store.sql.Schema;
import dev.restory.support.store.sql.Schema.ForeignKey;
import dev.restory.support.store.sql.Schema.Name;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Deletes the rows of some tables and the rows that refer to them, along the database's own foreign keys. */
final class Wipe {

    private final Schema schema;
    private final Connection connection;
    private final Deque<Rows> doomed = new ArrayDeque<>();

    /** The tables whose rows are waiting for their children to go. */
    private final Set<Name> waiting = new HashSet<>();

    /** The rows of a table that meet a condition, or all of them if it is null. */
    private record Rows(Name table, String condition) {}

    Wipe(Schema schema, Connection connection) {
        this.schema = schema;
        this.connection = connection;
    }

    /** What is added last goes first, so name a parent before its children. */
    void add(String table, String condition) {
        doomed.push(new Rows(schema.table(table), condition));
    }

    void run() throws SQLException {
        for (Rows rows : doomed) {
            delete(rows);
        }
    }

    private void delete(Rows rows) throws SQLException {
        List<ForeignKey> keys = schema.keysTo(rows.table(), connection);
        // Looking first spares a walk along every path of a large schema.
        if (keys.isEmpty() || Schema.number(connection, "select count(*)" + from(rows)) > 0) {
            waiting.add(rows.table());
            for (ForeignKey key : keys) {
                release(rows, key);
            }
            waiting.remove(rows.table());
            Schema.execute(connection, "delete" + from(rows), List.of());
        }
    }

    /** Sees to it that nothing refers to the rows by this key. */
    private void release(Rows parents, ForeignKey key) throws SQLException {
        String refers = refersTo(parents, key);
        if (!key.nullable().isEmpty() && leadsBack(key.child(), new HashSet<>())) {
            String nulls =
                    key.nullable().stream().map(column -> column + " = null").collect(Collectors.joining(", "));
            Schema.execute(
                    connection, "update " + schema.sql(key.child()) + " set " + nulls + " where " + refers, List.of());
        } else if (!waiting.contains(key.child())) {
            delete(new Rows(key.child(), refers));
        }
    }

    /** Whether deleting from a table would force deleting from one that is waiting for it. */
    private boolean leadsBack(Name table, Set<Name> seen) throws SQLException {
        if (waiting.contains(table)) {
            return true;
        }
        for (ForeignKey key : seen.add(table) ? schema.keysTo(table, connection) : List.<ForeignKey>of()) {
            if (key.nullable().isEmpty() && leadsBack(key.child(), seen)) {
                return true;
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

    private String from(Rows rows) {
        return " from " + schema.sql(rows.table()) + (rows.condition() == null ? "" : " where " + rows.condition());
    }
}
