package dev.restory.support.draft;

import dev.restory.support.draft.Property.Kind;
import dev.restory.support.store.Model;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.sql.DataSource;
import org.springframework.context.ApplicationContext;
import org.springframework.util.StringUtils;

/** The models of an application without entities: each table that has a key of one column. */
final class Tables {

    private static final String BOOKKEEPING =
            "flyway.*|databasechangelog.*|schemaversion|qrtz.*|springsession.*|batch.*|shedlock";

    private Tables() {}

    static List<Entity> of(ApplicationContext context, Plurals plurals) {
        DataSource source = context.getBeanProvider(DataSource.class).getIfUnique();
        List<Entity> entities = new ArrayList<>();
        if (source == null) {
            return entities;
        }
        try (Connection connection = source.getConnection()) {
            DatabaseMetaData database = connection.getMetaData();
            try (ResultSet tables = database.getTables(
                    connection.getCatalog(), connection.getSchema(), "%", new String[] {"TABLE", "BASE TABLE"})) {
                while (tables.next()) {
                    if (!Words.fits(tables.getString("TABLE_NAME"), BOOKKEEPING)) {
                        entity(connection, tables.getString("TABLE_NAME"), plurals)
                                .ifPresent(entities::add);
                    }
                }
            }
        } catch (SQLException e) {
            throw new IllegalStateException("the database's tables cannot be read: " + e.getMessage(), e);
        }
        return entities;
    }

    private static Map<String, String> pairs(ResultSet rows, String key, String value) throws SQLException {
        try (rows) {
            Map<String, String> pairs = new HashMap<>();
            while (rows.next()) {
                pairs.put(rows.getString(key), rows.getString(value));
            }
            return pairs;
        }
    }

    private static Optional<Entity> entity(Connection connection, String table, Plurals plurals) throws SQLException {
        DatabaseMetaData database = connection.getMetaData();
        String catalog = connection.getCatalog();
        String schema = connection.getSchema();
        Set<String> key = pairs(database.getPrimaryKeys(catalog, schema, table), "COLUMN_NAME", "COLUMN_NAME")
                .keySet();
        Map<String, String> parents =
                pairs(database.getImportedKeys(catalog, schema, table), "FKCOLUMN_NAME", "PKTABLE_NAME");
        Property id = null;
        List<Property> columns = new ArrayList<>();
        try (ResultSet rows = database.getColumns(catalog, schema, table, "%")) {
            while (rows.next()) {
                String name = rows.getString("COLUMN_NAME");
                if (!table.equals(rows.getString("TABLE_NAME"))) {
                    continue;
                } else if (key.equals(Set.of(name))) {
                    id = column(rows, null);
                } else {
                    columns.add(column(rows, parents.get(name)));
                }
            }
        }
        columns.removeIf(column -> column.kind() == Kind.UNKNOWN);
        String plain = table.replaceFirst("(?i)^(t|tb|tbl)_", "");
        String name = StringUtils.capitalize(Words.camel(plain.toLowerCase(Locale.ROOT)));
        return Optional.ofNullable(id).map(it -> {
            Model model = plurals.model(name, null, false, it.name());
            return new Entity(table, plain.equals(table) ? model : model.inTable(table), it, columns);
        });
    }

    /** {@code parent} is null unless it is a foreign key. */
    private static Property column(ResultSet row, String parent) throws SQLException {
        String name = Words.camel(row.getString("COLUMN_NAME"));
        Kind kind = switch (row.getInt("DATA_TYPE")) {
            case Types.CHAR, Types.VARCHAR, Types.LONGVARCHAR, Types.NVARCHAR, Types.CLOB -> Kind.TEXT;
            case Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT -> Kind.WHOLE;
            case Types.DECIMAL, Types.NUMERIC -> row.getInt("DECIMAL_DIGITS") == 0 ? Kind.WHOLE : Kind.DECIMAL;
            case Types.DOUBLE, Types.FLOAT, Types.REAL -> Kind.DECIMAL;
            case Types.BOOLEAN, Types.BIT -> Kind.BOOLEAN;
            case Types.DATE -> Kind.DATE;
            case Types.TIME -> Kind.TIME;
            case Types.TIMESTAMP -> Kind.DATE_TIME;
            case Types.TIMESTAMP_WITH_TIMEZONE -> Kind.INSTANT;
            default -> "uuid".equalsIgnoreCase(row.getString("TYPE_NAME")) ? Kind.UUID : Kind.UNKNOWN;
        };
        BigDecimal max = kind == Kind.TEXT && row.getInt("COLUMN_SIZE") > 0
                ? BigDecimal.valueOf(row.getInt("COLUMN_SIZE"))
                : null;
        Property.Rules rules = new Property.Rules("NO".equals(row.getString("IS_NULLABLE")), null, max, null, Set.of());
        return parent == null
                ? new Property(name, kind, rules)
                : new Property(name.replaceFirst("(?<=.)Id$", ""), Kind.REFERENCE, rules, List.of(), List.of(), parent);
    }
}
