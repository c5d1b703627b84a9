package dev.restory.support.store.sql;

import dev.restory.support.store.StoreException;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** What the database says of itself, asked once, and the plain JDBC to act on it. */
public final class Schema {

    private static final Pattern PART = Pattern.compile("\"[^\"]*\"|`[^`]*`|\\[[^]]*]|[^.]+");

    private final Map<Name, List<ForeignKey>> keys = new HashMap<>();
    private final Map<String, Name> names = new HashMap<>();
    /** On PostgreSQL, the schema in which the search path finds each table. */
    private final Map<String, String> visible = new HashMap<>();

    private String product;
    private String quote;
    private String home;
    private String catalog;
    private boolean hasSchemas;
    private boolean tellsCase;
    private UnaryOperator<String> fold;

    /** A table as the database spells it. Its space is its schema, or its catalog where there are no schemas. */
    public record Name(String space, String table) {}

    /**
     * The columns are quoted for SQL. {@code nullable} lists those of the child's that may be null, and {@code letsGo}
     * says that the database itself sets them to null or a default when the parent is deleted. That matters only
     * between schemas, and is not read where there are none.
     */
    public record ForeignKey(
            Name child, List<String> columns, List<String> parentColumns, List<String> nullable, boolean letsGo) {

        /** The condition on the child's rows that refer to any parent. */
        String isSet() {
            return String.join(" is not null and ", columns) + " is not null";
        }
    }

    public void learn(Connection connection) throws SQLException {
        if (product == null) {
            DatabaseMetaData database = connection.getMetaData();
            quote = database.getIdentifierQuoteString().strip();
            hasSchemas = database.supportsSchemasInDataManipulation();
            home = hasSchemas ? connection.getSchema() : connection.getCatalog();
            catalog = connection.getCatalog();
            tellsCase = database.supportsMixedCaseIdentifiers();
            String searchPath = "select relname, nspname from pg_class c join pg_namespace n on n.oid = relnamespace"
                    + " where relkind in ('r', 'p', 'v', 'f') and pg_table_is_visible(c.oid)";
            String name = database.getDatabaseProductName();
            if (name.equals("MySQL") || name.equals("MariaDB")) {
                // Options of the drivers decide whether this is the catalog or the schema.
                home = (String)
                        query(connection, "select database()", List.of()).get(0).get(0);
            } else if (name.equals("PostgreSQL")) {
                query(connection, searchPath, List.of())
                        .forEach(row -> visible.put((String) row.get(0), (String) row.get(1)));
            }
            if (database.storesUpperCaseIdentifiers()) {
                fold = text -> text.toUpperCase(Locale.ROOT);
            } else {
                fold = database.storesLowerCaseIdentifiers() ? text -> text.toLowerCase(Locale.ROOT) : text -> text;
            }
            product = name;
        }
    }

    public boolean isOneOf(String... products) {
        return List.of(products).contains(product);
    }

    /** The table that is called so in SQL. */
    public Name table(String sql) {
        return names.computeIfAbsent(sql, key -> {
            List<String> parts = PART.matcher(sql)
                    .results()
                    .map(part -> stored(part.group()))
                    .toList();
            if (parts.size() > 2 && !parts.get(0).equalsIgnoreCase(catalog)) {
                throw new StoreException(
                        0,
                        "the table " + sql
                                + " is in another database than the URL names, and Restory deletes nothing there");
            }
            String table = parts.get(parts.size() - 1);
            return new Name(parts.size() > 1 ? parts.get(parts.size() - 2) : visible.getOrDefault(table, home), table);
        });
    }

    /** Whether a table is in another database than the connection names. A driver may call MySQL's databases schemas. */
    boolean isOutside(Name table) {
        boolean spacesAreDatabases = !hasSchemas || isOneOf("MySQL", "MariaDB");
        if (!spacesAreDatabases || home == null || table.space() == null) {
            return false;
        }
        return tellsCase ? !home.equals(table.space()) : !home.equalsIgnoreCase(table.space());
    }

    /** The database's spelling of an identifier in SQL. */
    public String stored(String identifier) {
        boolean quoted = "\"`[".indexOf(identifier.charAt(0)) >= 0;
        return quoted ? identifier.substring(1, identifier.length() - 1) : fold.apply(identifier);
    }

    public String sql(Name name) {
        return (name.space() == null ? "" : quoted(name.space()) + ".") + quoted(name.table());
    }

    public String quoted(String stored) {
        return quote + stored.replace(quote, quote + quote) + quote;
    }

    /** Its columns, quoted for SQL; none if the table has no primary key. */
    public List<String> primaryKey(Name table, Connection connection) throws SQLException {
        List<String> columns = new ArrayList<>();
        try (ResultSet rows =
                connection.getMetaData().getPrimaryKeys(catalogOf(table), schemaOf(table), table.table())) {
            while (rows.next()) {
                columns.add(quoted(rows.getString("COLUMN_NAME")));
            }
        }
        return columns;
    }

    /** The columns that a query gives, quoted for SQL. */
    List<String> columnsOf(String query, Connection connection) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(query)) {
            ResultSetMetaData result = statement.getMetaData();
            List<String> columns = new ArrayList<>();
            for (int i = 1; i <= result.getColumnCount(); i++) {
                columns.add(quoted(result.getColumnName(i)));
            }
            return columns;
        }
    }

    public String catalogOf(Name table) {
        return hasSchemas ? null : table.space();
    }

    public String schemaOf(Name table) {
        return hasSchemas ? table.space() : null;
    }

    public List<ForeignKey> keysTo(Name parent, Connection connection) throws SQLException {
        if (!keys.containsKey(parent)) {
            keys.put(parent, readKeys(parent, connection));
        }
        return keys.get(parent);
    }

    private List<ForeignKey> readKeys(Name parent, Connection connection) throws SQLException {
        Map<List<Object>, ForeignKey> found = new LinkedHashMap<>();
        try (ResultSet rows = exportedKeys(parent, connection)) {
            while (rows.next()) {
                Name child = new Name(
                        rows.getString(hasSchemas ? "FKTABLE_SCHEM" : "FKTABLE_CAT"), rows.getString("FKTABLE_NAME"));
                int rule = rows.getInt("DELETE_RULE");
                boolean letsGo =
                        rule == DatabaseMetaData.importedKeySetNull || rule == DatabaseMetaData.importedKeySetDefault;
                ForeignKey key = found.computeIfAbsent(
                        List.of(child, String.valueOf(rows.getString("FK_NAME"))),
                        name -> new ForeignKey(child, new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), letsGo));
                key.columns().add(quoted(rows.getString("FKCOLUMN_NAME")));
                key.parentColumns().add(quoted(rows.getString("PKCOLUMN_NAME")));
            }
        }
        for (ForeignKey key : found.values()) {
            String sql = "select " + String.join(", ", key.columns()) + " from " + sql(key.child()) + " where 1 = 0";
            try (PreparedStatement statement = connection.prepareStatement(sql);
                    ResultSet none = statement.executeQuery()) {
                for (int i = 0; i < key.columns().size(); i++) {
                    if (none.getMetaData().isNullable(i + 1) != ResultSetMetaData.columnNoNulls) {
                        key.nullable().add(key.columns().get(i));
                    }
                }
            }
        }
        return List.copyOf(found.values());
    }

    /**
     * MariaDB's driver puts every child into its parent's database, and MySQL's repeats a key for each unique constraint
     * of the parent. So those servers are asked directly.
     */
    private ResultSet exportedKeys(Name parent, Connection connection) throws SQLException {
        if (!isOneOf("MySQL", "MariaDB")) {
            return connection.getMetaData().getExportedKeys(catalogOf(parent), schemaOf(parent), parent.table());
        }
        PreparedStatement statement = connection.prepareStatement("select table_schema FKTABLE_CAT,"
                + " table_schema FKTABLE_SCHEM, table_name FKTABLE_NAME, constraint_name FK_NAME,"
                + " column_name FKCOLUMN_NAME, referenced_column_name PKCOLUMN_NAME, null DELETE_RULE"
                + " from information_schema.key_column_usage"
                + " where referenced_table_schema = ? and referenced_table_name = ? order by ordinal_position");
        statement.closeOnCompletion();
        return bind(statement, Arrays.asList(parent.space(), parent.table())).executeQuery();
    }

    /** Whether an insert needs {@code overriding system value} for a column that is {@code GENERATED ALWAYS}. */
    public boolean overridesIdentities() {
        return isOneOf("H2", "HSQL Database Engine", "PostgreSQL");
    }

    /** Throws on the databases whose identity columns take no id from an insert. */
    public void requireSeedableIdentity(String table, int line) {
        if (isOneOf("Microsoft SQL Server", "Oracle")) {
            throw new StoreException(
                    line,
                    "Restory cannot store rows under their ids in the identity column of " + table + " on " + product
                            + ". Either\n- run the tests on H2, as with spring.datasource.url=jdbc:h2:mem:test;MODE="
                            + (isOneOf("Oracle") ? "Oracle" : "MSSQLServer")
                            + ", or\n- define a bean of type dev.restory.support.store.Store");
        }
    }

    /** A sequence may serve other tables too, so it never goes back. Its name is spelled as in SQL. */
    public void advanceSequence(String name, long next, Connection connection) throws SQLException {
        String draw = isOneOf("PostgreSQL")
                ? "select nextval('" + name.replace("'", "''") + "')"
                : "values (next value for " + name + ")";
        if (number(connection, draw) < next) {
            execute(connection, "alter sequence " + name + " restart with " + next, List.of());
        }
    }

    /** The tables of the connection's database, without the server's own. Those that SQL finds without a schema come first. */
    public List<Name> tables(Connection connection) throws SQLException {
        List<Name> found = new ArrayList<>();
        String[] types = {"TABLE", "BASE TABLE", "PARTITIONED TABLE"};
        try (ResultSet rows = connection.getMetaData().getTables(catalog, null, "%", types)) {
            while (rows.next()) {
                Name name = new Name(
                        rows.getString(hasSchemas ? "TABLE_SCHEM" : "TABLE_CAT"), rows.getString("TABLE_NAME"));
                if (!isOutside(name)
                        && !String.valueOf(name.space()).matches("(?i)information_schema|pg_.*|sys|system_lobs")) {
                    found.add(name);
                }
            }
        }
        found.sort(Comparator.comparing(name -> !isAtHome(name)));
        return found;
    }

    public boolean isAtHome(Name table) {
        return Objects.equals(table.space(), visible.getOrDefault(table.table(), home));
    }

    /** Makes an identity column go on at {@code next} or later. The table and the column are spelled as in SQL. */
    public void restartIdentity(String table, String column, long next, Connection connection) throws SQLException {
        // These count on from the largest id by themselves.
        if (isOneOf("MySQL", "MariaDB", "SQLite")) {
            return;
        }
        if (isOneOf("PostgreSQL")) {
            // A sequence that the column does not own may serve other tables too, so it never goes back.
            query(
                    connection,
                    "select setval(s, greatest(?, nextval(s)), false) from (select cast(coalesce("
                            + "pg_get_serial_sequence(?, ?), substring(pg_get_expr(adbin, adrelid) from '''(.*)''')) "
                            + "as regclass) s from pg_attribute left join pg_attrdef on (adrelid, adnum) = "
                            + "(attrelid, attnum) where attrelid = cast(? as regclass) and attname = ?) t",
                    List.of(next, table, stored(column), table, stored(column)));
        } else {
            execute(
                    connection,
                    "alter table " + table + " alter column " + column + " restart with " + next,
                    List.of());
        }
    }

    public static void execute(Connection connection, String sql, List<?> parameters) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            bind(statement, parameters).execute();
        }
    }

    public static List<List<Object>> query(Connection connection, String sql, List<?> parameters) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql);
                ResultSet result = bind(statement, parameters).executeQuery()) {
            List<List<Object>> rows = new ArrayList<>();
            int width = result.getMetaData().getColumnCount();
            while (result.next()) {
                List<Object> row = new ArrayList<>();
                for (int i = 1; i <= width; i++) {
                    row.add(result.getObject(i));
                }
                rows.add(row);
            }
            return rows;
        }
    }

    /** The largest id in a column, and at least 0. The table and the column are spelled as in SQL. */
    public static long largest(Connection connection, String table, String column) throws SQLException {
        return Math.max(0, number(connection, "select max(" + column + ") from " + table));
    }

    /** The one number that a query gives, with 0 for null. */
    public static long number(Connection connection, String sql) throws SQLException {
        return query(connection, sql, List.of()).get(0).get(0) instanceof Number number ? number.longValue() : 0;
    }

    private static PreparedStatement bind(PreparedStatement statement, List<?> parameters) throws SQLException {
        for (int i = 0; i < parameters.size(); i++) {
            statement.setObject(i + 1, parameters.get(i));
        }
        return statement;
    }

    /** A table's name without its schema, its quotes and its letter case. */
    public static String bare(String table) {
        return table.substring(table.lastIndexOf('.') + 1)
                .replaceAll("[\"`\\[\\]]", "")
                .toLowerCase(Locale.ROOT);
    }
}
