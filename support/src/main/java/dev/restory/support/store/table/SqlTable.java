package dev.restory.support.store.table;

import dev.restory.support.json.Json;
import dev.restory.support.json.Spelling;
import dev.restory.support.store.Fields;
import dev.restory.support.store.Model;
import dev.restory.support.store.StoreException;
import dev.restory.support.store.sql.Schema;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** A table as the database describes it, and which of its columns a feature's names stand for. */
final class SqlTable {

    final Schema.Name name;
    final String sql;
    final List<Column> key;
    final List<Link> links = new ArrayList<>();

    private final List<Column> columns = new ArrayList<>();

    /** A foreign key. Its columns are by the names of the parent's. */
    record Link(Schema.Name parent, Map<String, Column> columns) {

        boolean isNullable() {
            return columns.values().stream().allMatch(column -> column.isNullable);
        }
    }

    /** Where a field is kept: in one column, or else in those of its parts. */
    record Place(Column column, Map<String, Place> parts) {

        Stream<Column> columns() {
            return column != null ? Stream.of(column) : parts.values().stream().flatMap(Place::columns);
        }
    }

    SqlTable(Schema.Name name, Schema schema, Connection connection) throws SQLException {
        this.name = name;
        this.sql = schema.sql(name);
        DatabaseMetaData database = connection.getMetaData();
        try (ResultSet rows = database.getColumns(schema.catalogOf(name), schema.schemaOf(name), name.table(), "%")) {
            while (rows.next()) {
                // The name is taken as a pattern, in which an underscore is any character.
                if (name.table().equals(rows.getString("TABLE_NAME"))) {
                    columns.add(new Column(rows, schema));
                }
            }
        }
        List<String> primary = schema.primaryKey(name, connection);
        key = columns.stream().filter(column -> primary.contains(column.sql)).toList();
        Map<String, Link> byName = new LinkedHashMap<>();
        try (ResultSet rows = database.getImportedKeys(schema.catalogOf(name), schema.schemaOf(name), name.table())) {
            while (rows.next()) {
                String space = rows.getString(schema.schemaOf(name) == null ? "PKTABLE_CAT" : "PKTABLE_SCHEM");
                Schema.Name parent = new Schema.Name(space, rows.getString("PKTABLE_NAME"));
                byName.computeIfAbsent(
                                parent + rows.getString("FK_NAME"), unused -> new Link(parent, new LinkedHashMap<>()))
                        .columns()
                        .put(rows.getString("PKCOLUMN_NAME"), find(rows.getString("FKCOLUMN_NAME")));
            }
        }
        links.addAll(byName.values());
    }

    /** In any letter case, with or without underscores; else null. */
    private Column find(String written) {
        return Stream.concat(
                        columns.stream().filter(column -> column.name.equals(written)),
                        columns.stream()
                                .filter(column -> Spelling.letters(column.name).equals(Spelling.letters(written))))
                .findFirst()
                .orElse(null);
    }

    /** The place of each of a model's fields. {@code tableOf} gives the table of a model that one refers to, or null. */
    Place placeOf(Model model, Fields fields, Function<Model, Schema.Name> tableOf) {
        Map<String, Place> parts = new LinkedHashMap<>();
        fields.children().forEach((field, inner) -> {
            boolean isId = field.equals(model.idField()) && model.keyFields().isEmpty();
            parts.put(field, isId ? idPlace(field, inner) : place(field, field, inner, tableOf));
        });
        return new Place(null, parts);
    }

    /** A feature may call the primary key {@code id}, and gives a composite one a field for each column. */
    private Place idPlace(String field, Fields inner) {
        Column named = find(field) == null && inner.referenced() != null ? find(field + "id") : find(field);
        if (named != null || key.size() == 1 && (field.matches("_?id") || inner.referenced() != null)) {
            return new Place(named != null ? named : key.get(0), Map.of());
        }
        Map<String, Place> parts = new LinkedHashMap<>();
        Set<String> names = inner.children().keySet();
        (names.isEmpty() && field.matches("_?id")
                        ? key.stream().map(column -> column.name.toLowerCase(Locale.ROOT))
                        : names.stream())
                .forEach(part -> parts.put(part, place(part, field + "." + part, new Fields(), model -> null)));
        return parts.isEmpty() ? place(field, field, inner, model -> null) : new Place(null, parts);
    }

    private Place place(String field, String path, Fields inner, Function<Model, Schema.Name> tableOf) {
        Column column = find(field);
        boolean isNamedById =
                inner.children().isEmpty() || inner.children().keySet().stream().allMatch(it -> it.matches("_?id"));
        if (column == null && (inner.referenced() != null || isNamedById)) {
            column = find(field + "id");
        }
        if (column == null && inner.referenced() != null) {
            Schema.Name parent = tableOf.apply(inner.referenced());
            List<Link> toIt =
                    links.stream().filter(link -> link.parent().equals(parent)).toList();
            if (toIt.size() == 1) {
                Map<String, Place> parts = new LinkedHashMap<>();
                toIt.get(0)
                        .columns()
                        .forEach((part, own) -> parts.put(partOf(inner.referenced(), part), new Place(own, Map.of())));
                return parts.size() == 1 ? parts.values().iterator().next() : new Place(null, parts);
            }
        } else if (column == null && !inner.children().isEmpty()) {
            Map<String, Place> parts = new LinkedHashMap<>();
            inner.children()
                    .forEach((part, below) -> parts.put(part, place(field + part, path + "." + part, below, tableOf)));
            return new Place(null, parts);
        }
        if (column == null) {
            List<String> known =
                    columns.stream().map(it -> it.name.toLowerCase(Locale.ROOT)).toList();
            String snake = path.replaceAll("(?<=[a-z0-9])(?=[A-Z])|\\.", "_").toLowerCase(Locale.ROOT);
            throw new StoreException(
                    0,
                    "the table " + name.table().toLowerCase(Locale.ROOT) + " has no column for '" + path + "'; "
                            + Spelling.suggest(snake, known));
        }
        return new Place(column, Map.of());
    }

    /** The feature's name for a column of a model's composite id. */
    private static String partOf(Model model, String column) {
        return Stream.concat(model.keyFields().stream(), Json.copyOfObject(model.sampleId()).keySet().stream())
                .filter(part -> List.of(Spelling.letters(part), Spelling.letters(part) + "id")
                        .contains(Spelling.letters(column)))
                .findFirst()
                .orElse(column);
    }
}
