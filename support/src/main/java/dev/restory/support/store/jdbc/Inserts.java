package dev.restory.support.store.jdbc;

import dev.restory.support.store.Reference;
import dev.restory.support.store.Row;
import dev.restory.support.store.StoreException;
import dev.restory.support.store.crud.RepositoryStore;
import dev.restory.support.store.crud.Root;
import dev.restory.support.store.crud.SeedFactory.Seed;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.data.auditing.AuditingHandler;
import org.springframework.data.jdbc.core.JdbcAggregateTemplate;
import org.springframework.data.jdbc.core.convert.DataAccessStrategy;
import org.springframework.data.jdbc.core.convert.JdbcConverter;
import org.springframework.data.jdbc.core.mapping.AggregateReference;
import org.springframework.data.mapping.PersistentProperty;
import org.springframework.data.mapping.callback.EntityCallbacks;
import org.springframework.data.relational.core.mapping.RelationalMappingContext;
import org.springframework.data.relational.core.mapping.RelationalPersistentProperty;
import org.springframework.data.relational.core.mapping.event.BeforeConvertCallback;
import org.springframework.data.relational.core.sql.IdentifierProcessing;

/** Inserts aggregates under their own ids. A reference may be a bare number, so only the database knows the order. */
final class Inserts {

    private final DataAccessStrategy strategy;
    private final JdbcAggregateTemplate template;
    private final EntityCallbacks callbacks;
    private final Collection<AuditingHandler> auditors;

    /** A seed as the application's callbacks left it. */
    private static final class Pending {
        final Seed seed;
        Object object;
        RuntimeException failure;

        Pending(Seed seed, Object object) {
            this.seed = seed;
            this.object = object;
        }
    }

    Inserts(Root root, ApplicationContext context) {
        ApplicationEventPublisher nobody = event -> {};
        strategy = root.part(DataAccessStrategy.class);
        template = new JdbcAggregateTemplate(
                nobody, root.part(RelationalMappingContext.class), root.part(JdbcConverter.class), strategy);
        callbacks = EntityCallbacks.create(context);
        auditors = context.getBeansOfType(AuditingHandler.class).values();
    }

    /** Gives each row's id. */
    Map<Row, Object> run(List<Seed> seeds, Connection connection) throws SQLException {
        List<Pending> all =
                seeds.stream().map(seed -> new Pending(seed, prepared(seed))).toList();
        List<Pending> waiting = all;
        List<Pending> unfinished = new ArrayList<>();
        while (!waiting.isEmpty()) {
            List<Pending> refused = new ArrayList<>();
            for (Pending row : waiting) {
                if (!insert(row, Map.of(), connection)) {
                    refused.add(row);
                } else if (row.seed.stated().containsKey(row.seed.entity().getVersionProperty())) {
                    unfinished.add(row);
                }
            }
            if (refused.size() == waiting.size()) {
                Pending opened = openCycle(refused, connection);
                refused.remove(opened);
                unfinished.add(opened);
            }
            waiting = refused;
        }
        unfinished.forEach(this::finish);
        Map<Row, Object> ids = new IdentityHashMap<>();
        all.forEach(row -> ids.put(
                row.seed.row(),
                row.seed.entity().getIdentifierAccessor(row.object).getIdentifier()));
        return ids;
    }

    /** Audit columns and generated ids are filled in as for a new aggregate, and the feature still wins. */
    private Object prepared(Seed seed) {
        try {
            Object object = callbacks.callback(BeforeConvertCallback.class, seed.object());
            for (AuditingHandler auditor : auditors) {
                object = auditor.markCreated(object);
            }
            return seed.set(object, seed.stated());
        } catch (RuntimeException e) {
            throw explain(seed, seed.object(), e);
        }
    }

    private boolean insert(Pending row, Map<PersistentProperty<?>, Object> changes, Connection connection)
            throws SQLException {
        Savepoint before = connection.setSavepoint();
        try {
            row.object = template.insert(row.seed.set(row.object, changes));
            return true;
        } catch (RuntimeException e) {
            connection.rollback(before);
            row.object = row.seed.set(row.object, row.seed.stated());
            row.failure = changes.isEmpty() ? e : row.failure;
            return false;
        }
    }

    /** Stores one of the rows without its references, or says why none can be stored. */
    private Pending openCycle(List<Pending> rows, Connection connection) throws SQLException {
        // A row that lacks a parent may only be waiting for one that has a fault of its own.
        for (Pending row : rows) {
            if (!lacksParent(row.failure)) {
                throw explain(row.seed, row.object, row.failure);
            }
        }
        for (Pending row : rows) {
            Map<PersistentProperty<?>, Object> nulls = new HashMap<>();
            row.seed.stated().forEach((property, value) -> {
                boolean link = value instanceof AggregateReference
                        || row.seed.row().values().get(property.getName()) instanceof Reference;
                if (link && !property.getType().isPrimitive()) {
                    nulls.put(property, null);
                }
            });
            if (!nulls.isEmpty() && insert(row, nulls, connection)) {
                return row;
            }
        }
        throw explain(rows.get(0).seed, rows.get(0).object, rows.get(0).failure);
    }

    /** Writes what had to wait: references in a cycle, and a stated version, which the insert replaced. */
    @SuppressWarnings("unchecked") // The class is the object's own.
    private void finish(Pending row) {
        try {
            row.object = row.seed.set(row.object, row.seed.stated());
            strategy.update(row.object, (Class<Object>) row.seed.entity().getType());
        } catch (RuntimeException e) {
            throw explain(row.seed, row.object, e);
        }
    }

    private static boolean lacksParent(RuntimeException failure) {
        String reason = RepositoryStore.failure(0, "", failure).getMessage();
        return Pattern.compile("(?i)foreign key|referential|parent key")
                .matcher(reason)
                .find();
    }

    private static StoreException explain(Seed seed, Object object, RuntimeException failure) {
        String name = seed.entity().getType().getSimpleName();
        StoreException general =
                RepositoryStore.failure(seed.row().line(), "this " + name + " cannot be stored", failure);
        for (PersistentProperty<?> property : seed.entity()) {
            String column =
                    ((RelationalPersistentProperty) property).getColumnName().toSql(IdentifierProcessing.NONE);
            Pattern complaint =
                    Pattern.compile("(?i)(?=.*\\bnull\\b).*column:? [\"']?" + Pattern.quote(column) + "\\b");
            if (seed.entity().getPropertyAccessor(object).getProperty(property) == null
                    && complaint.matcher(general.getMessage()).find()) {
                return new StoreException(
                        seed.row().line(), name + " needs a value for '" + property.getName() + "'", failure);
            }
        }
        return general;
    }
}
