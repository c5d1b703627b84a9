package dev.restory.support.store.jdbc;

import dev.restory.support.guard.DatabaseGuard;
import dev.restory.support.store.Row;
import dev.restory.support.store.Table;
import dev.restory.support.store.crud.Mapping;
import dev.restory.support.store.crud.Root;
import dev.restory.support.store.crud.SeedFactory;
import dev.restory.support.store.crud.SeedFactory.Seed;
import dev.restory.support.store.sql.Schema;
import dev.restory.support.store.sql.Wipe;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.springframework.context.ApplicationContext;
import org.springframework.data.mapping.PersistentEntity;
import org.springframework.data.relational.core.dialect.Dialect;
import org.springframework.data.relational.core.mapping.RelationalPersistentEntity;
import org.springframework.data.relational.core.mapping.RelationalPersistentProperty;
import org.springframework.data.relational.core.sql.IdentifierProcessing;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.namedparam.NamedParameterJdbcOperations;
import org.springframework.jdbc.datasource.ConnectionHolder;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Resets the aggregates of one data source, in one transaction. */
final class Database {

    private final ApplicationContext context;
    private final DataSource source;
    private final IdentifierProcessing names;
    private final Schema schema = new Schema();
    private final Identities identities;
    private final Inserts inserts;

    Database(Root root, ApplicationContext context) {
        this.context = context;
        this.source = sourceOf(root);
        this.names = root.part(Dialect.class).getIdentifierProcessing();
        this.identities = new Identities(schema, names);
        this.inserts = new Inserts(root, context);
    }

    static DataSource sourceOf(Root root) {
        return ((JdbcTemplate) root.part(NamedParameterJdbcOperations.class).getJdbcOperations()).getDataSource();
    }

    Map<Row, Object> replace(Map<Table, Root> background, Mapping mapping) throws SQLException {
        try (Connection connection = source.getConnection()) {
            DatabaseGuard.requireDisposable(context, connection);
            schema.learn(connection);
            List<Seed> seeds = SeedFactory.of(background, mapping);
            List<RelationalPersistentEntity<?>> entities = new ArrayList<>();
            // A stack, so that children go before their parents.
            Deque<Wipe.Rows> doomed = new ArrayDeque<>();
            for (Root root : background.values()) {
                RelationalPersistentEntity<?> entity = (RelationalPersistentEntity<?>) mapping.entity(root.type());
                entities.add(entity);
                doomed.push(rows(entity, null));
                addChildren(entity, entity, mapping, entities, doomed);
            }
            identities.learn(entities, connection);
            boolean autoCommit = connection.getAutoCommit();
            connection.setAutoCommit(false);
            // Spring Data then writes through the very connection that the guard has seen.
            TransactionSynchronizationManager.bindResource(
                    source, new ConnectionHolder(identities.allowingIds(connection)));
            try {
                Wipe wipe = new Wipe(schema, connection);
                for (Wipe.Rows rows : doomed) {
                    wipe.delete(rows);
                }
                Map<Row, Object> ids = inserts.run(seeds, connection);
                connection.commit();
                // Apart, since most databases commit when a generator is altered.
                identities.advance(entities, connection);
                connection.commit();
                return ids;
            } finally {
                TransactionSynchronizationManager.unbindResource(source);
                connection.rollback();
                connection.setAutoCommit(autoCommit);
            }
        }
    }

    /** The database has been reset before, so its schema is known. */
    List<String> tablesOf(Root root, Mapping mapping) {
        RelationalPersistentEntity<?> entity = (RelationalPersistentEntity<?>) mapping.entity(root.type());
        List<RelationalPersistentEntity<?>> entities = new ArrayList<>(List.of(entity));
        addChildren(entity, entity, mapping, entities, new ArrayDeque<>());
        return entities.stream()
                .map(each -> each.getQualifiedTableName().toSql(names))
                .toList();
    }

    /** The mapping knows an aggregate's tables even where the database has no foreign key for them. */
    private void addChildren(
            PersistentEntity<?, ?> parent,
            RelationalPersistentEntity<?> identified,
            Mapping mapping,
            List<RelationalPersistentEntity<?>> entities,
            Deque<Wipe.Rows> doomed) {
        for (Object each : parent) {
            RelationalPersistentProperty property = (RelationalPersistentProperty) each;
            if (property.isIdProperty() || !(mapping.nested(property) instanceof RelationalPersistentEntity<?> child)) {
                continue;
            }
            if (property.isEmbedded()) {
                addChildren(child, identified, mapping, entities, doomed);
            } else if (child != parent && child != identified) {
                boolean composite = identified.hasIdProperty()
                        && identified.getRequiredIdProperty().isEntity();
                String owned = property.getReverseColumnName(identified).toSql(names) + " is not null";
                entities.add(child);
                doomed.push(rows(child, composite ? null : owned));
                addChildren(child, child.hasIdProperty() ? child : identified, mapping, entities, doomed);
            }
        }
    }

    private Wipe.Rows rows(RelationalPersistentEntity<?> entity, String condition) {
        return new Wipe.Rows(schema.table(entity.getQualifiedTableName().toSql(names)), condition, List.of());
    }
}
