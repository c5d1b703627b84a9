package dev.restory.support.store.table;

import dev.restory.support.json.Json;
import dev.restory.support.store.JavaValues;
import dev.restory.support.store.Reference;
import dev.restory.support.store.Row;
import dev.restory.support.store.StoreException;
import dev.restory.support.store.Table;
import dev.restory.support.store.sql.Schema;
import dev.restory.support.store.sql.Wipe;
import dev.restory.support.store.table.SqlTable.Place;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Stores one Background's rows in one transaction: parents first, and the keys that close a cycle last. */
final class Seeding {

    private final Schema schema;
    private final Connection connection;
    private final Map<Table, Located> tables;
    private final Set<Schema.Name> filled = new HashSet<>();
    private final List<Cells> postponed = new ArrayList<>();

    /** A model's table, and the places of the fields that its rows have. */
    record Located(SqlTable table, Place fields) {}

    private record Cells(SqlTable table, Row row, Map<Column, Object> values) {}

    Seeding(Schema schema, Connection connection, Map<Table, Located> tables) {
        this.schema = schema;
        this.connection = connection;
        this.tables = tables;
    }

    void run() throws SQLException {
        Wipe wipe = new Wipe(schema, connection);
        for (Located located : tables.values()) {
            wipe.delete(Wipe.Rows.all(located.table().name));
        }
        List<Table> waiting = new ArrayList<>(tables.keySet());
        while (!waiting.isEmpty()) {
            Table next = first(waiting, link -> true)
                    .or(() -> first(waiting, link -> !link.isNullable()))
                    .orElse(waiting.get(0));
            waiting.remove(next);
            next.rows().forEach(row -> insert(tables.get(next), row));
            filled.add(tables.get(next).table().name);
        }
        postponed.forEach(this::update);
    }

    /** The first table whose keys of this kind lead to no other that has yet to be filled. */
    private Optional<Table> first(List<Table> waiting, Predicate<SqlTable.Link> counts) {
        return waiting.stream()
                .filter(candidate -> {
                    SqlTable table = tables.get(candidate).table();
                    return table.links.stream()
                            .filter(counts)
                            .noneMatch(link -> isWaiting(link) && !link.parent().equals(table.name));
                })
                .findFirst();
    }

    private boolean isWaiting(SqlTable.Link link) {
        return !filled.contains(link.parent())
                && tables.values().stream().anyMatch(it -> it.table().name.equals(link.parent()));
    }

    private void insert(Located located, Row row) {
        SqlTable table = located.table();
        Map<Column, Object> values = new LinkedHashMap<>();
        spread(located.fields(), row.values(), values);
        Map<Column, Object> now = new LinkedHashMap<>(values);
        if (!table.key.isEmpty() && values.keySet().containsAll(table.key)) {
            table.links.stream()
                    .filter(link -> link.isNullable() && isWaiting(link))
                    .flatMap(link -> link.columns().values().stream())
                    .forEach(column -> now.replace(column, null));
        }
        if (!now.equals(values)) {
            postponed.add(new Cells(table, row, values));
        }
        boolean statesAnIdentity = now.keySet().stream().anyMatch(column -> column.isIdentity);
        if (statesAnIdentity) {
            schema.requireSeedableIdentity(table.sql, row.line());
        }
        String sql = "insert into " + table.sql + " (" + list(now.keySet(), "", ", ") + ")"
                + (statesAnIdentity && schema.overridesIdentities() ? " overriding system value" : "")
                + " values (" + String.join(", ", Collections.nCopies(now.size(), "?")) + ")";
        execute(sql, List.copyOf(now.keySet()), new Cells(table, row, now));
    }

    /** It sets every stated column again, since the database may touch one on an update. */
    private void update(Cells cells) {
        List<Column> key = cells.table().key;
        List<Column> others = cells.values().keySet().stream()
                .filter(column -> !key.contains(column))
                .toList();
        String sql = "update " + cells.table().sql + " set " + list(others, " = ?", ", ") + " where "
                + list(key, " = ?", " and ");
        execute(sql, Stream.concat(others.stream(), key.stream()).toList(), cells);
    }

    private static String list(Collection<Column> columns, String suffix, String separator) {
        return columns.stream().map(column -> column.sql + suffix).collect(Collectors.joining(separator));
    }

    private static void spread(Place place, Object stated, Map<Column, Object> into) {
        Object value = stated instanceof Reference reference ? reference.id() : stated;
        if (place.column() != null) {
            boolean isAnId = stated instanceof Reference
                    || !place.column().isJson() && !place.column().isText();
            Object json = JavaValues.toJson(value);
            into.put(place.column(), isAnId ? Json.unwrapped(json) : json);
            return;
        }
        Map<String, Object> fields = Json.copyOfObject(value);
        place.parts().forEach((name, part) -> {
            if (value == null || fields.containsKey(name)) {
                spread(part, fields.get(name), into);
            }
        });
    }

    private void execute(String sql, List<Column> parameters, Cells cells) {
        String table = cells.table().name.table().toLowerCase(Locale.ROOT);
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int at = 0; at < parameters.size(); at++) {
                Column column = parameters.get(at);
                try {
                    column.bind(statement, at + 1, cells.values().get(column), schema);
                } catch (IllegalArgumentException e) {
                    throw new StoreException(
                            cells.row().line(),
                            table + "." + column.name.toLowerCase(Locale.ROOT) + ": " + e.getMessage(),
                            e);
                }
            }
            statement.execute();
        } catch (SQLException e) {
            throw TableStore.failure(cells.row().line(), "this row cannot be stored in " + table, e);
        }
    }
}
