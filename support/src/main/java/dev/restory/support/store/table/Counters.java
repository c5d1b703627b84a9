package dev.restory.support.store.table;

import dev.restory.support.json.Spelling;
import dev.restory.support.store.sql.Schema;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Moves the identities and the sequences of one database past the ids that its tables hold. */
final class Counters {

    private final Schema schema;
    private List<Schema.Name> sequences;

    Counters(Schema schema) {
        this.schema = schema;
    }

    void advance(SqlTable table, Connection connection) throws SQLException {
        for (Column column : table.key) {
            if (column.isNumeric() && (column.isIdentity || table.key.size() == 1)) {
                long next = Schema.largest(connection, table.sql, column.sql) + 1;
                if (column.isIdentity) {
                    schema.restartIdentity(table.sql, column.sql, next, connection);
                    continue;
                }
                for (Schema.Name sequence : sequencesOf(table, column, connection)) {
                    schema.advanceSequence(schema.sql(sequence), next, connection);
                }
            }
        }
    }

    /** The one in the column's default, else those named after the table, else all of its schema: the application may draw from any. */
    private List<Schema.Name> sequencesOf(SqlTable table, Column column, Connection connection) throws SQLException {
        sequences = sequences == null ? read(connection) : sequences;
        List<Schema.Name> near = sequences.stream()
                .filter(it -> Objects.equals(it.space(), table.name.space()))
                .toList();
        String own = Spelling.letters(table.name.table());
        return Stream.<Predicate<String>>of(
                        name -> Spelling.letters(column.defaultValue).contains(name),
                        name -> name.contains(own),
                        name -> true)
                .map(fits -> near.stream()
                        .filter(it -> fits.test(Spelling.letters(it.table())))
                        .toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private List<Schema.Name> read(Connection connection) throws SQLException {
        if (!schema.isOneOf("H2", "HSQL Database Engine", "PostgreSQL", "MariaDB", "MySQL")) {
            return List.of();
        }
        String sql = schema.isOneOf("MariaDB", "MySQL")
                ? "select table_schema, table_name from information_schema.tables where table_type = 'SEQUENCE'"
                : "select sequence_schema, sequence_name from information_schema.sequences";
        return Schema.query(connection, sql, List.of()).stream()
                .map(row -> new Schema.Name(String.valueOf(row.get(0)), String.valueOf(row.get(1))))
                .toList();
    }
}
