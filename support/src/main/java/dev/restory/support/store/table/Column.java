package dev.restory.support.store.table;

import dev.restory.support.json.Json;
import dev.restory.support.store.JavaValues;
import dev.restory.support.store.Stored;
import dev.restory.support.store.sql.Schema;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.sql.Array;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;

/** A column as the database describes it, and the way of a feature's values into it and back. */
final class Column {

    private static final int UUID_BYTES = 16;

    final String name;
    final String sql;
    final boolean isNullable;
    final boolean isIdentity;

    /** Empty if it has none. */
    final String defaultValue;

    private final int type;
    private final String typeName;
    private final int size;
    private final boolean isTiny;

    /** How the Background writes its values, where SQL cannot tell: as booleans, or as times without an offset. */
    private volatile boolean holdsBooleans;

    private volatile boolean holdsLocalTimes;

    /** From the current row of {@code DatabaseMetaData.getColumns}. */
    Column(ResultSet row, Schema schema) throws SQLException {
        name = row.getString("COLUMN_NAME");
        sql = schema.quoted(name);
        type = row.getInt("DATA_TYPE");
        typeName = row.getString("TYPE_NAME").toLowerCase(Locale.ROOT);
        size = row.getInt("COLUMN_SIZE");
        isNullable = row.getInt("NULLABLE") != DatabaseMetaData.columnNoNulls;
        defaultValue = Objects.toString(row.getString("COLUMN_DEF"), "");
        isIdentity = "YES".equals(row.getString("IS_AUTOINCREMENT"));
        isTiny = type == Types.TINYINT
                || type == Types.SMALLINT
                || (type == Types.BIT || type == Types.BOOLEAN) && schema.isOneOf("MySQL", "MariaDB");
    }

    boolean isJson() {
        return typeName.startsWith("json");
    }

    boolean isText() {
        return Set.of(
                        Types.CHAR,
                        Types.VARCHAR,
                        Types.LONGVARCHAR,
                        Types.CLOB,
                        Types.NCHAR,
                        Types.NVARCHAR,
                        Types.LONGNVARCHAR,
                        Types.NCLOB)
                .contains(type);
    }

    Class<?> javaType() {
        if (typeName.equals("uuid")) {
            return UUID.class;
        } else if (isTiny) {
            return Long.class;
        }
        return switch (type) {
            case Types.BIT, Types.BOOLEAN -> Boolean.class;
            case Types.INTEGER, Types.BIGINT -> BigInteger.class;
            case Types.NUMERIC, Types.DECIMAL -> BigDecimal.class;
            case Types.REAL -> Float.class;
            case Types.FLOAT, Types.DOUBLE -> Double.class;
            case Types.DATE -> typeName.equals("year") ? Long.class : LocalDate.class;
            case Types.TIME -> LocalTime.class;
            case Types.TIMESTAMP -> typeName.equals("timestamptz") ? OffsetDateTime.class : Timestamp.class;
            case Types.TIMESTAMP_WITH_TIMEZONE -> OffsetDateTime.class;
            case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB ->
                type == Types.BINARY && size == UUID_BYTES ? UUID.class : byte[].class;
            default -> String.class;
        };
    }

    boolean isNumeric() {
        return Number.class.isAssignableFrom(javaType());
    }

    /** Throws an {@link IllegalArgumentException} if the value does not fit. */
    void bind(PreparedStatement statement, int at, Object json, Schema schema) throws SQLException {
        holdsBooleans |= json instanceof Boolean && isNumeric();
        holdsLocalTimes |= json instanceof String text && text.matches("[0-9-]{10}[T ][0-9:.]+");
        Object value = json instanceof Boolean truth && isNumeric() ? Integer.valueOf(truth ? 1 : 0) : json;
        if (value == null) {
            statement.setNull(at, schema.isOneOf("PostgreSQL") ? Types.OTHER : type);
        } else if (type == Types.ARRAY && value instanceof List<?> items && !schema.isOneOf("PostgreSQL")) {
            statement.setObject(at, items.toArray());
        } else if (javaType() == String.class && schema.isOneOf("PostgreSQL")) {
            // The server then reads it as whatever the column is: an enum, JSON, an array.
            statement.setObject(at, text(value), Types.OTHER);
        } else if (isJson() && schema.isOneOf("H2")) {
            statement.setBytes(at, text(value).getBytes(StandardCharsets.UTF_8));
        } else {
            statement.setObject(at, forDriver(isJson() ? text(value) : JavaValues.convert(value, javaType()), schema));
        }
    }

    private String text(Object value) {
        if (type == Types.ARRAY && value instanceof List<?> items) {
            return items.stream()
                    .map(item -> item == null ? "NULL" : '"' + Json.text(item).replaceAll("[\\\\\"]", "\\\\$0") + '"')
                    .collect(Collectors.joining(",", "{", "}"));
        }
        return isJson() ? Json.write(value) : (String) JavaValues.convert(value, String.class);
    }

    private Object forDriver(Object value, Schema schema) {
        if (value instanceof UUID id && !typeName.equals("uuid")) {
            return ByteBuffer.allocate(UUID_BYTES)
                    .putLong(id.getMostSignificantBits())
                    .putLong(id.getLeastSignificantBits())
                    .array();
        } else if (value instanceof UUID && schema.isOneOf("MySQL", "MariaDB")) {
            return value.toString();
        }
        return value instanceof BigInteger whole ? new BigDecimal(whole) : value;
    }

    Object read(ResultSet row, int at) throws SQLException {
        Object value = readAsItIs(row, at);
        if (row.wasNull()) {
            return null;
        } else if (value instanceof Number number
                && (isTiny || holdsBooleans)
                && number.intValue() >> 1 == 0
                && number.doubleValue() == number.intValue()) {
            return holdsBooleans ? (Object) (number.intValue() == 1) : (Object) number.byteValue();
        }
        return value instanceof Timestamp time && holdsLocalTimes ? time.toLocalDateTime() : value;
    }

    private Object readAsItIs(ResultSet row, int at) throws SQLException {
        Class<?> java = javaType();
        if (type == Types.ARRAY) {
            Array array = row.getArray(at);
            return array == null ? null : Arrays.asList((Object[]) array.getArray());
        } else if (java == String.class || typeName.equals("uuid")) {
            String text = row.getString(at);
            return text == null ? null : fromText(text);
        } else if (java == UUID.class || java == byte[].class) {
            byte[] bytes = row.getBytes(at);
            return bytes == null || java == byte[].class ? bytes : uuidOf(bytes);
        } else if (java == BigInteger.class) {
            BigDecimal whole = row.getBigDecimal(at);
            return whole == null ? null : Json.parse(whole.toPlainString());
        }
        return java == Long.class
                ? (Object) row.getInt(at)
                : java == Timestamp.class ? row.getTimestamp(at) : row.getObject(at, java);
    }

    private Object fromText(String text) {
        if (isJson()) {
            return new Stored.Untyped(Json.parse(text));
        }
        return typeName.equals("uuid") ? UUID.fromString(text) : type == Types.CHAR ? text.stripTrailing() : text;
    }

    private static UUID uuidOf(byte[] bytes) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        return new UUID(buffer.getLong(), buffer.getLong());
    }
}
