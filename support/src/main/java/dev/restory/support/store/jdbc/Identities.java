package dev.restory.support.store.jdbc;

import dev.restory.support.store.crud.Mapping;
import dev.restory.support.store.sql.Schema;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springframework.data.relational.core.mapping.RelationalPersistentEntity;
import org.springframework.data.relational.core.mapping.RelationalPersistentProperty;
import org.springframework.data.relational.core.sql.IdentifierProcessing;
import org.springframework.data.relational.core.sql.SqlIdentifier;
import org.springframework.util.ReflectionUtils;

/** Lets the Background's ids into identity columns, and keeps identities and sequences from giving them again. */
final class Identities {

    /** Spring Data has {@code @Sequence} from 3.5 on. */
    private static final Method SEQUENCE =
            ReflectionUtils.findMethod(RelationalPersistentProperty.class, "getSequence");

    private final Schema schema;
    private final IdentifierProcessing names;
    private final Map<String, Boolean> isIdentity = new HashMap<>();

    Identities(Schema schema, IdentifierProcessing names) {
        this.schema = schema;
        this.names = names;
    }

    void learn(List<RelationalPersistentEntity<?>> entities, Connection connection) throws SQLException {
        for (RelationalPersistentEntity<?> entity : entities) {
            if (Mapping.isNumeric(entity.getIdProperty()) && !isIdentity.containsKey(table(entity))) {
                String sql = "select " + column(entity) + " from " + table(entity) + " where 1 = 0";
                try (PreparedStatement statement = connection.prepareStatement(sql);
                        ResultSet none = statement.executeQuery()) {
                    isIdentity.put(table(entity), none.getMetaData().isAutoIncrement(1));
                }
            }
            if (isIdentity.getOrDefault(table(entity), false)) {
                schema.requireSeedableIdentity(table(entity), 0);
            }
        }
    }

    /** The connection, with its inserts rewritten so that a column that is {@code GENERATED ALWAYS} takes its id. */
    Connection allowingIds(Connection connection) {
        if (!schema.overridesIdentities()) {
            return connection;
        }
        Class<?>[] types = {Connection.class};
        return (Connection) Proxy.newProxyInstance(getClass().getClassLoader(), types, (proxy, method, arguments) -> {
            if (method.getName().equals("prepareStatement")) {
                arguments[0] = allowingId((String) arguments[0]);
            }
            try {
                return method.getName().equals("equals") ? proxy == arguments[0] : method.invoke(connection, arguments);
            } catch (InvocationTargetException e) {
                throw e.getCause();
            }
        });
    }

    private String allowingId(String sql) {
        String prefix = "INSERT INTO ";
        int end = sql.indexOf(" (");
        boolean identity = sql.startsWith(prefix)
                && end > 0
                && isIdentity.getOrDefault(sql.substring(prefix.length(), end), false);
        return identity ? sql.replaceFirst("\\) VALUES ", ") OVERRIDING SYSTEM VALUE VALUES ") : sql;
    }

    void advance(List<RelationalPersistentEntity<?>> entities, Connection connection) throws SQLException {
        for (RelationalPersistentEntity<?> entity : entities) {
            if (Mapping.isNumeric(entity.getIdProperty())) {
                Object sequence =
                        SEQUENCE == null ? null : ReflectionUtils.invokeMethod(SEQUENCE, entity.getIdProperty());
                if (sequence instanceof SqlIdentifier name) {
                    schema.advanceSequence(name.toSql(names), next(entity, connection), connection);
                } else if (isIdentity.get(table(entity))) {
                    schema.restartIdentity(table(entity), column(entity), next(entity, connection), connection);
                }
            }
        }
    }

    private long next(RelationalPersistentEntity<?> entity, Connection connection) throws SQLException {
        return Schema.largest(connection, table(entity), column(entity)) + 1;
    }

    private String table(RelationalPersistentEntity<?> entity) {
        return entity.getQualifiedTableName().toSql(names);
    }

    private String column(RelationalPersistentEntity<?> entity) {
        return entity.getRequiredIdProperty().getColumnName().toSql(names);
    }
}
