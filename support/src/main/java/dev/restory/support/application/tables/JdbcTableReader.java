package dev.restory.support.application.tables;

import dev.restory.support.application.TableReader;
import dev.restory.support.guard.DatabaseGuard;
import dev.restory.support.json.Json;
import dev.restory.support.json.Spelling;
import dev.restory.support.store.Model;
import dev.restory.support.store.StoreException;
import dev.restory.support.store.sql.Schema;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.springframework.context.ApplicationContext;

/** Reads every table of each of a context's data sources. */
public final class JdbcTableReader implements TableReader {

    private static final Set<Integer> BINARY = Set.of(Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB);

    private final ApplicationContext context;
    private final Map<DataSource, List<Located>> tables = new LinkedHashMap<>();

    /** A table's name in the database, and that name as SQL. */
    private record Located(String name, String sql) {}

    public JdbcTableReader(ApplicationContext context) {
        this.context = context;
    }

    @Override
    public synchronized Map<String, List<String>> read(
            Map<Model, Collection<String>> tablesOfModels, List<String> excepted) {
        try {
            if (tables.isEmpty()) {
                findTables();
            }
            Set<String> skipped = skipped(tablesOfModels, excepted);
            Map<String, List<String>> rows = new TreeMap<>();
            for (Map.Entry<DataSource, List<Located>> source : tables.entrySet()) {
                try (Connection connection = source.getKey().getConnection()) {
                    for (Located table : source.getValue()) {
                        if (!skipped.contains(Schema.bare(table.name()))) {
                            addRows(
                                    connection,
                                    table,
                                    rows.computeIfAbsent(Schema.bare(table.name()), key -> new ArrayList<>()));
                        }
                    }
                }
            }
            rows.values().forEach(Collections::sort);
            return rows;
        } catch (SQLException e) {
            throw new StoreException(0, "the other tables cannot be read: " + e.getMessage(), e);
        }
    }

    private Set<String> skipped(Map<Model, Collection<String>> tablesOfModels, List<String> excepted) {
        List<String> known = tables.values().stream()
                .flatMap(List::stream)
                .map(table -> Schema.bare(table.name()))
                .toList();
        Set<String> skipped = new HashSet<>();
        for (String name : excepted) {
            if (!known.contains(Schema.bare(name))) {
                throw new StoreException(
                        0, "there is no table '" + name + "'; " + Spelling.suggest(Schema.bare(name), known));
            }
            skipped.add(Schema.bare(name));
        }
        tablesOfModels.forEach((model, own) -> {
            own.forEach(name -> skipped.add(Schema.bare(name)));
            // A store of the project's own does not say, so its models have the tables of their names.
            known.stream()
                    .filter(name -> own.isEmpty()
                            && Stream.of(model.name(), model.plural())
                                    .anyMatch(name.replace("_", "")::equalsIgnoreCase))
                    .forEach(skipped::add);
        });
        return skipped;
    }

    private void findTables() throws SQLException {
        Map<String, DataSource> byUrl = new HashMap<>();
        Map<DataSource, List<Located>> all = new LinkedHashMap<>();
        for (DataSource source : context.getBeansOfType(DataSource.class).values()) {
            try (Connection connection = source.getConnection()) {
                DatabaseGuard.requireDisposable(context, connection);
                if (byUrl.putIfAbsent(connection.getMetaData().getURL(), source) == null) {
                    all.put(source, tablesIn(connection));
                }
            }
        }
        if (all.isEmpty()) {
            throw new StoreException(0, "this step needs a DataSource, and the application has none");
        }
        tables.putAll(all);
    }

    private static List<Located> tablesIn(Connection connection) throws SQLException {
        Schema schema = new Schema();
        schema.learn(connection);
        return schema.tables(connection).stream()
                .map(name -> new Located(name.table(), schema.sql(name)))
                .toList();
    }

    private static void addRows(Connection connection, Located table, List<String> into) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery("select * from " + table.sql())) {
            ResultSetMetaData columns = rows.getMetaData();
            while (rows.next()) {
                Map<String, Object> row = new LinkedHashMap<>();
                for (int at = 1; at <= columns.getColumnCount(); at++) {
                    byte[] bytes = BINARY.contains(columns.getColumnType(at)) ? rows.getBytes(at) : null;
                    row.put(
                            columns.getColumnLabel(at).toLowerCase(Locale.ROOT),
                            bytes == null ? rows.getString(at) : HexFormat.of().formatHex(bytes));
                }
                into.add(Json.write(row));
            }
        }
    }
}
