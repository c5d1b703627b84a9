package dev.restory.support.store.table;

import dev.restory.support.guard.DatabaseGuard;
import dev.restory.support.json.Json;
import dev.restory.support.json.Spelling;
import dev.restory.support.store.Model;
import dev.restory.support.store.Table;
import dev.restory.support.store.sql.Schema;
import dev.restory.support.store.table.SqlTable.Place;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.springframework.context.ApplicationContext;

/** The tables of one data source. */
final class Database {

    private final ApplicationContext context;
    private final DataSource source;
    private final Schema schema = new Schema();
    private final Counters counters = new Counters(schema);
    private final Map<Schema.Name, SqlTable> described = new HashMap<>();
    private List<Schema.Name> names = List.of();
    private String url;

    private interface Work<T> {
        T on(Connection connection) throws SQLException;
    }

    Database(ApplicationContext context, DataSource source) {
        this.context = context;
        this.source = source;
    }

    private <T> T connected(String what, Work<T> work) {
        try (Connection connection = source.getConnection()) {
            DatabaseGuard.requireDisposable(context, connection);
            schema.learn(connection);
            return work.on(connection);
        } catch (SQLException e) {
            throw TableStore.failure(0, what, e);
        }
    }

    /** Reads the list of tables anew. */
    void look() {
        names = connected("the database's tables cannot be listed", connection -> {
            url = connection.getMetaData().getURL();
            return schema.tables(connection);
        });
    }

    String url() {
        return url;
    }

    List<Schema.Name> names() {
        return names;
    }

    /** The tables that a model may be: by the name that it states, else its singular, else its plural. */
    List<Schema.Name> candidates(Model model) {
        for (String wanted : model.table() != null ? List.of(model.table()) : List.of(model.name(), model.plural())) {
            Stream<Predicate<Schema.Name>> tests = Stream.of(
                    name -> schema.isAtHome(name) && name.table().equals(wanted),
                    name -> schema.isAtHome(name)
                            && Spelling.letters(name.table()).equals(Spelling.letters(wanted)),
                    name -> wanted.equalsIgnoreCase(name.space() + "." + name.table()));
            Optional<List<Schema.Name>> found = tests.map(
                            test -> names.stream().filter(test).toList())
                    .filter(matches -> !matches.isEmpty())
                    .findFirst();
            if (found.isPresent()) {
                return found.get();
            }
        }
        return List.of();
    }

    synchronized SqlTable describe(Schema.Name name) {
        return described.computeIfAbsent(
                name,
                key -> connected(
                        "the table " + name.table() + " cannot be described", it -> new SqlTable(name, schema, it)));
    }

    /** The tables that one refers to, however indirectly. */
    List<Schema.Name> ancestorsOf(SqlTable table) {
        List<Schema.Name> found = new ArrayList<>(List.of(table.name));
        for (int at = 0; at < found.size(); at++) {
            describe(found.get(at)).links.forEach(link -> {
                if (names.contains(link.parent()) && !found.contains(link.parent())) {
                    found.add(link.parent());
                }
            });
        }
        return found.subList(1, found.size());
    }

    void replace(Map<Table, Seeding.Located> tables) {
        connected("the database cannot be reset to the Background", connection -> {
            boolean autoCommit = connection.getAutoCommit();
            connection.setAutoCommit(false);
            try {
                new Seeding(schema, connection, tables).run();
                connection.commit();
                // Apart, since most databases commit when a generator is altered.
                for (Seeding.Located located : tables.values()) {
                    counters.advance(located.table(), connection);
                }
                connection.commit();
            } finally {
                connection.rollback();
                connection.setAutoCommit(autoCommit);
            }
            return null;
        });
    }

    List<Map<String, Object>> read(SqlTable table, Place fields) {
        List<Column> columns = fields.columns().distinct().toList();
        Function<List<Column>, String> list =
                all -> all.stream().map(it -> it.sql).collect(Collectors.joining(", "));
        String sql = "select " + list.apply(columns) + " from " + table.sql
                + (table.key.isEmpty() ? "" : " order by " + list.apply(table.key));
        return connected("the rows of " + table.name.table() + " cannot be read", connection -> {
            List<Map<String, Object>> rows = new ArrayList<>();
            try (PreparedStatement statement = connection.prepareStatement(sql);
                    ResultSet result = statement.executeQuery()) {
                while (result.next()) {
                    Map<Column, Object> cells = new HashMap<>();
                    for (int at = 0; at < columns.size(); at++) {
                        cells.put(columns.get(at), columns.get(at).read(result, at + 1));
                    }
                    rows.add(gathered(fields, cells));
                }
            }
            return rows;
        });
    }

    private static Map<String, Object> gathered(Place object, Map<Column, Object> cells) {
        return Json.mapFields(object.parts(), (name, place) -> {
            boolean isBlank = place.columns().allMatch(column -> cells.get(column) == null);
            return isBlank ? null : place.column() != null ? cells.get(place.column()) : gathered(place, cells);
        });
    }
}
