package dev.restory.support.store.sql;

import dev.restory.support.store.sql.Schema.ForeignKey;
import dev.restory.support.store.sql.Schema.Name;
import dev.restory.support.store.sql.Wipe.Rows;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Time;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Every column of every row in some tables, to get back to by undoing what was changed or added since. Values that the
 * driver gives as handles or arrays never compare equal, so tables that hold one never get back.
 */
public final class Snapshot {

    /** Past this many new or changed rows in a table, wiping it is no slower than naming each. */
    private static final int MOST_UNDONE = 100;

    private static final int DAY_SECONDS = 24 * 60 * 60;

    private final Schema schema;
    private final Map<Name, Content> tables = new LinkedHashMap<>();
    /** Queries for the rows of other tables that refer to these. */
    private final List<String> referrers = new ArrayList<>();

    /** Each row starts with the values of the key. The columns are quoted for SQL. */
    private record Content(List<String> key, List<String> columns, String select, List<List<Object>> rows) {

        List<Object> keyOf(List<Object> row) {
            return row.subList(0, key.size());
        }
    }

    private Snapshot(Schema schema, Connection connection, Set<Name> names) throws SQLException {
        this.schema = schema;
        for (Name name : names) {
            List<String> key = schema.primaryKey(name, connection);
            String columns = key.isEmpty() ? "t.*" : String.join(", ", key) + ", t.*";
            // Like a wipe, it waits for a writer that the last test left running. HSQLDB's readers do so anyway.
            String select = "select " + columns + " from " + schema.sql(name) + " t"
                    + (schema.isOneOf("H2") ? " for update" : "");
            tables.put(
                    name,
                    new Content(
                            key,
                            schema.columnsOf(select, connection),
                            select,
                            Schema.query(connection, select, List.of())));
            for (ForeignKey foreign : schema.keysTo(name, connection)) {
                if (!names.contains(foreign.child())) {
                    referrers.add("select count(*) from " + schema.sql(foreign.child()) + " where " + foreign.isSet());
                }
            }
        }
    }

    /**
     * Null where getting back to it would not be as good as wiping the tables and storing their rows again. That takes a
     * database that orders rows by key or by age, whereas PostgreSQL puts a new row into any gap; and no trigger, which
     * would no longer fire.
     */
    public static Snapshot take(Schema schema, Connection connection, Set<Name> names) throws SQLException {
        if (!schema.isOneOf("H2", "HSQL Database Engine")
                || Schema.number(connection, "select count(*) from information_schema.triggers") > 0) {
            return null;
        }
        String invisible = "select 1 from information_schema.columns where table_name = ? and not is_visible";
        for (Name name : schema.isOneOf("H2") ? names : Set.<Name>of()) {
            if (!Schema.query(connection, invisible, List.of(name.table())).isEmpty()) {
                return null;
            }
        }
        Snapshot snapshot = new Snapshot(schema, connection, names);
        return snapshot.showsThePresent() ? null : snapshot;
    }

    /** Whether the tables hold just these rows, in this order, and no other table's refer to them. */
    public boolean isCurrent(Connection connection) throws SQLException {
        for (Content table : tables.values()) {
            if (!read(table, connection).equals(table.rows())) {
                return false;
            }
        }
        return !isReferredTo(connection);
    }

    /** Whether a value may have been read from a clock, and so would not be the same later. */
    private boolean showsThePresent() {
        LocalDate today = LocalDate.now();
        // The database may be in another time zone.
        List<String> days = List.of(
                today.minusDays(1).toString(),
                today.toString(),
                today.plusDays(1).toString());
        long second = Instant.now().getEpochSecond();
        for (Content table : tables.values()) {
            for (List<Object> row : table.rows()) {
                for (Object value : row) {
                    boolean isNow = value instanceof Number number
                            ? Math.abs(number.doubleValue() - second) < DAY_SECONDS
                                    || Math.abs(number.doubleValue() / 1000 - second) < DAY_SECONDS
                            : value instanceof Time || days.stream().anyMatch(String.valueOf(value)::contains);
                    if (isNow) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    /** Sets changed rows back and deletes added ones, and tells whether that made the snapshot current. */
    public boolean restore(Connection connection) throws SQLException {
        if (isReferredTo(connection)) {
            return false;
        }
        Map<Name, List<List<Object>>> changed = changedTables(connection);
        boolean hasWritten = false;
        for (Map.Entry<Name, List<List<Object>>> table : changed.entrySet()) {
            hasWritten |= setBack(table.getKey(), table.getValue(), connection);
        }
        // An update may have set more than it named, even in another table, so only a new reading counts.
        List<Rows> added = new ArrayList<>();
        (hasWritten ? changedTables(connection) : changed).forEach((name, rows) -> added.add(added(name, rows)));
        if (added.contains(null)) {
            return false;
        }
        Wipe wipe = new Wipe(schema, connection) {
            @Override
            protected void deleteChildren(Rows children) throws SQLException {
                Content table = tables.get(children.table());
                if (table != null) {
                    delete(table.rows().isEmpty() ? Rows.all(children.table()) : children);
                }
            }
        };
        for (Map.Entry<Name, Content> table : tables.entrySet()) {
            if (table.getValue().rows().isEmpty()) {
                wipe.delete(Rows.all(table.getKey()));
            }
        }
        for (Rows rows : added) {
            wipe.delete(rows);
        }
        return true;
    }

    /** The present rows of each table that had some, and now has others. */
    private Map<Name, List<List<Object>>> changedTables(Connection connection) throws SQLException {
        Map<Name, List<List<Object>>> changed = new LinkedHashMap<>();
        for (Map.Entry<Name, Content> table : tables.entrySet()) {
            Content content = table.getValue();
            List<List<Object>> rows = content.rows().isEmpty() ? List.of() : read(content, connection);
            if (!rows.equals(content.rows())) {
                changed.put(table.getKey(), rows);
            }
        }
        return changed;
    }

    /** Gives the rows that are still there their old values, and tells whether any had lost them. */
    private boolean setBack(Name name, List<List<Object>> rows, Connection connection) throws SQLException {
        Content table = tables.get(name);
        Map<List<Object>, List<Object>> present = new HashMap<>();
        rows.forEach(row -> present.put(table.keyOf(row), row));
        List<List<Object>> lost = table.rows().stream()
                .filter(old -> !old.equals(present.getOrDefault(table.keyOf(old), old)))
                .toList();
        if (table.key().isEmpty() || lost.size() > MOST_UNDONE) {
            return false;
        }
        for (List<Object> old : lost) {
            List<Object> now = present.get(table.keyOf(old));
            List<Integer> places = IntStream.range(0, old.size())
                    .filter(at -> !Objects.equals(old.get(at), now.get(at)))
                    .boxed()
                    .toList();
            String settings =
                    places.stream().map(at -> table.columns().get(at) + " = ?").collect(Collectors.joining(", "));
            Rows row = Rows.withKeys(name, table.key(), List.of(table.keyOf(old)));
            Schema.execute(
                    connection,
                    "update " + schema.sql(name) + " set " + settings + " where " + row.condition(),
                    Stream.concat(places.stream().map(old::get), row.parameters().stream())
                            .toList());
        }
        return !lost.isEmpty();
    }

    /** The rows that a table has gained, or null if that is not all that happened to it. */
    private Rows added(Name name, List<List<Object>> rows) {
        Content table = tables.get(name);
        int count = rows.size() - table.rows().size();
        if (count <= 0 || count > MOST_UNDONE || table.key().isEmpty()) {
            return null;
        }
        Set<List<Object>> known = new HashSet<>(table.rows());
        Map<Boolean, List<List<Object>>> wasThere = rows.stream().collect(Collectors.partitioningBy(known::contains));
        List<List<Object>> keys = wasThere.get(false).stream().map(table::keyOf).toList();
        return wasThere.get(true).equals(table.rows()) ? Rows.withKeys(name, table.key(), keys) : null;
    }

    private boolean isReferredTo(Connection connection) throws SQLException {
        for (String query : referrers) {
            if (Schema.number(connection, query) > 0) {
                return true;
            }
        }
        return false;
    }

    private static List<List<Object>> read(Content table, Connection connection) throws SQLException {
        return Schema.query(connection, table.select(), List.of());
    }
}
