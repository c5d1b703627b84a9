package dev.restory.support.store.table;

import dev.restory.support.json.Json;
import dev.restory.support.store.Fields;
import dev.restory.support.store.JavaValues;
import dev.restory.support.store.Model;
import dev.restory.support.store.Row;
import dev.restory.support.store.StoreException;
import dev.restory.support.store.StoreProvider;
import dev.restory.support.store.Table;
import dev.restory.support.store.sql.Schema;
import java.sql.SQLException;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import javax.sql.DataSource;
import org.springframework.context.ApplicationContext;

/** The models that are plain tables, in any of the application's data sources. All that it knows comes from JDBC's metadata. */
public final class TableStore implements StoreProvider {

    private final List<Database> databases;
    private final Map<Model, Home> homes = new HashMap<>();
    private final Set<List<Table>> proven = new HashSet<>();

    private record Home(Database database, SqlTable table) {}

    public TableStore(ApplicationContext context) {
        databases = context.getBeansOfType(DataSource.class).values().stream()
                .map(source -> new Database(context, source))
                .toList();
    }

    @Override
    public boolean serves(Model model) {
        return model.type() == null && home(model) != null;
    }

    /** Null if no table fits. Several data sources may lead to one database. */
    private synchronized Home home(Model model) {
        if (!homes.containsKey(model)) {
            Map<String, Home> found = new LinkedHashMap<>();
            for (Database database : databases) {
                database.look();
                database.candidates(model)
                        .forEach(name ->
                                found.putIfAbsent(database.url() + name, new Home(database, database.describe(name))));
            }
            if (found.size() > 1) {
                List<String> names =
                        found.values().stream().map(home -> home.table().sql).toList();
                throw new StoreException(
                        0,
                        "$" + model.plural() + " could be any of the tables " + names
                                + "; say which with \"in table 'name'\"");
            }
            found.values().forEach(home -> homes.put(model, home));
        }
        return homes.get(model);
    }

    @Override
    public Collection<String> modelNames() {
        return List.of();
    }

    @Override
    public Collection<String> tableNames() {
        databases.forEach(Database::look);
        return databases.stream()
                .flatMap(database -> database.names().stream())
                .map(name -> name.table().toLowerCase(Locale.ROOT))
                .distinct()
                .toList();
    }

    @Override
    public Collection<String> tablesOf(Model model) {
        return List.of(home(model).table().sql);
    }

    /** A table that refers, however indirectly, to an entity's may need its rows. */
    @Override
    public List<List<Table>> aroundTheOthers(List<Table> share, Collection<String> others) {
        List<String> names = others.stream().map(Schema::bare).toList();
        Map<Boolean, List<Table>> halves = share.stream().collect(Collectors.partitioningBy(table -> {
            Home home = home(table.model());
            return home.database().ancestorsOf(home.table()).stream()
                    .anyMatch(parent -> names.contains(Schema.bare(parent.table())));
        }));
        return List.of(halves.get(false), halves.get(true));
    }

    @Override
    public synchronized void reset(List<Table> background) {
        Map<Database, Map<Table, Seeding.Located>> shares = new LinkedHashMap<>();
        for (Table table : background) {
            Home home = home(table.model());
            shares.computeIfAbsent(home.database(), key -> new LinkedHashMap<>())
                    .put(
                            table,
                            new Seeding.Located(home.table(), placeOf(table.model(), table.fields(), table.line())));
        }
        shares.forEach(Database::replace);
        if (!proven.contains(background)) {
            background.stream().filter(table -> !table.rows().isEmpty()).forEach(this::requireSurvival);
            proven.add(List.copyOf(background));
        }
    }

    private SqlTable.Place placeOf(Model model, Fields fields, int line) {
        try {
            return home(model)
                    .table()
                    .placeOf(
                            model,
                            fields,
                            other -> home(other) == null ? null : home(other).table().name);
        } catch (StoreException e) {
            throw new StoreException(line, e.getMessage(), e.getCause());
        }
    }

    /** A column rounds or pads in silence, and later comparisons would blame the application for it. */
    private void requireSurvival(Table table) {
        Model model = table.model();
        Function<Map<String, Object>, String> key =
                row -> Json.text(Json.unwrapped(JavaValues.toJson(model.idIn(row))));
        List<Map<String, Object>> stored = read(model, table.fields());
        Map<String, Map<String, Object>> byKey = new HashMap<>();
        stored.forEach(row -> byKey.put(key.apply(row), row));
        String name = home(model).table().name.table().toLowerCase(Locale.ROOT);
        for (Row row : table.rows()) {
            Map<String, Object> found = Optional.ofNullable(byKey.get(key.apply(row.values())))
                    .or(() -> stored.stream()
                            .filter(it -> JavaValues.difference(model.idIn(row.values()), model.idIn(it))
                                    .isEmpty())
                            .findFirst())
                    .orElseThrow(() -> new StoreException(
                            row.line(), "this row was stored in " + name + ", but the database changed its id"));
            row.requireSurvivalIn(found, name);
        }
    }

    @Override
    public List<Map<String, Object>> read(Model model, Fields fields) {
        return home(model).database().read(home(model).table(), placeOf(model, fields, 0));
    }

    /** The database does not say what the application's own code does. An id is taken for the client's if it is a natural key. */
    @Override
    public boolean generatesIds(Model model) {
        Column id = idColumn(model);
        return id != null
                && (id.isIdentity
                        || !id.defaultValue.isEmpty()
                        || id.isNumeric()
                        || id.javaType() == UUID.class
                        || id.name.matches("(?i)(.*_)?id"));
    }

    @Override
    public Object unusedId(Model model) {
        return idColumn(model) == null
                ? null
                : JavaValues.unusedId(idColumn(model).javaType());
    }

    /** Null for a composite id. */
    private Column idColumn(Model model) {
        return model.keyFields().isEmpty()
                ? placeOf(model, new Fields().add(Map.of(model.idField(), 0)), 0)
                        .parts()
                        .get(model.idField())
                        .column()
                : null;
    }

    static StoreException failure(int line, String what, SQLException cause) {
        return new StoreException(
                line,
                what + ": " + String.valueOf(cause.getMessage()).replaceFirst("(?s); SQL statement:.*", ""),
                cause);
    }
}
