package dev.restory.support.store.hibernate;

import dev.restory.support.guard.DatabaseGuard;
import dev.restory.support.store.Fields;
import dev.restory.support.store.Model;
import dev.restory.support.store.Row;
import dev.restory.support.store.StoreException;
import dev.restory.support.store.Stored;
import dev.restory.support.store.Table;
import dev.restory.support.store.sql.Schema;
import jakarta.persistence.PersistenceException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.hibernate.Interceptor;
import org.hibernate.SessionBuilder;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.resource.jdbc.spi.StatementInspector;
import org.springframework.context.ApplicationContext;

/** Resets and reads the entities of one session factory. */
final class PersistenceUnit {

    private static final int MOST_KNOWN = 16;

    private final SessionFactoryImplementor factory;
    private final ApplicationContext context;
    private final Audits audits;
    private final Schema schema = new Schema();
    private final IdGenerators generators = new IdGenerators(schema);
    private final Queries queries = new Queries();
    /** The Backgrounds that have survived being stored, the least recently used first. */
    private final Map<Map<Table, EntityPersister>, Shortcut> known = new LinkedHashMap<>(MOST_KNOWN, 1, true);

    PersistenceUnit(SessionFactoryImplementor factory, ApplicationContext context) {
        this.factory = factory;
        this.context = context;
        this.audits = new Audits(factory);
    }

    synchronized void reset(Map<Table, EntityPersister> background) {
        Shortcut shortcut = known.get(background);
        if (shortcut == null) {
            Seeding seeding = store(background);
            background.forEach((table, type) -> requireSurvival(table, type, seeding.seeds()));
            known.put(background, new Shortcut(factory, schema, generators, seeding));
            if (known.size() > MOST_KNOWN) {
                known.remove(known.keySet().iterator().next());
            }
        } else if (!shortcut.take(context)) {
            store(background);
            shortcut.noteStoredAgain();
        }
        factory.getCache().evictAllRegions();
    }

    Map<RowKey, Map<String, Object>> read(EntityPersister type, Model model, Fields fields, int line) {
        RowReader reader = new RowReader(type, model.idField(), fields, line);
        try {
            var rows =
                    Sessions.inTransaction(factory.withOptions(), session -> reader.read(queries.all(type, session)));
            Set<String> flags = SoftDeletes.flags(type, fields);
            if (!flags.isEmpty()) {
                everyRow(type, reader)
                        .forEach((key, row) -> rows.putIfAbsent(key, SoftDeletes.hidden(type, row, flags)));
            }
            return rows;
        } catch (PersistenceException e) {
            throw Mappings.failure(line, "the rows of " + Mappings.name(type) + " cannot be read", e);
        }
    }

    /** None where the mapping is beyond plain SQL. A hidden row then counts as deleted, as if no flag were named. */
    private Map<RowKey, Map<String, Object>> everyRow(EntityPersister type, RowReader reader) {
        try {
            return Sessions.inTransaction(
                    factory.withOptions(), session -> reader.read(SoftDeletes.everyRow(type, session)));
        } catch (PersistenceException e) {
            return Map.of();
        }
    }

    private Seeding store(Map<Table, EntityPersister> background) {
        try {
            return store(background, Sessions.BATCH);
        } catch (Inserts.BatchFailure e) {
            // A batch does not say which of its rows was refused.
            return store(background, 1);
        }
    }

    private Seeding store(Map<Table, EntityPersister> background, int batchSize) {
        try {
            Seeding seeding = Sessions.inTransaction(seedingOptions(), session -> {
                session.doWork(connection -> {
                    DatabaseGuard.requireDisposable(context, connection);
                    schema.learn(connection);
                });
                Seeds built = new SeedBuilder(session).build(background);
                var tables = session.doReturningWork(
                        connection -> new EntityWipe(schema, connection).remove(audits.withHistory(built.types())));
                new Inserts(session, built, generators, batchSize).run();
                audits.record(built, session);
                return new Seeding(built, tables);
            });
            // Apart, since most databases commit when a generator is altered.
            return Sessions.inTransaction(factory.withOptions(), session -> {
                generators.advance(seeding.seeds(), session);
                return seeding;
            });
        } catch (PersistenceException e) {
            int line = background.keySet().iterator().next().line();
            throw Mappings.failure(line, "the database cannot be reset to the Background", e);
        }
    }

    /** A column rounds or pads in silence, and later comparisons would blame the application for it. */
    private void requireSurvival(Table table, EntityPersister type, Seeds seeds) {
        Map<RowKey, Map<String, Object>> stored = read(type, table.model(), table.fields(), table.line());
        String name = Mappings.name(type);
        for (Row row : table.rows()) {
            Map<String, Object> found = stored.get(new RowKey(seeds.of(row).id, type));
            if (found == null || found instanceof Stored.Hidden hidden && !hidden.isStatedBy(row.values())) {
                throw new StoreException(
                        row.line(),
                        "this " + name + " was stored, but the application cannot find it: a restriction or a soft"
                                + " delete hides it, or the database changed its id");
            }
            row.requireSurvivalIn(found, name);
        }
    }

    @SuppressWarnings("deprecation") // Hibernate 7 prefers an overload of statementInspector that 6 lacks.
    private SessionBuilder seedingOptions() {
        StatementInspector inspector = generators::allowChosenId;
        // The session never sees the seeds, and would guess at each reference, or ask the database.
        Interceptor allAreStored = new Interceptor() {
            @Override
            public Boolean isTransient(Object entity) {
                return false;
            }
        };
        return factory.withOptions().statementInspector(inspector).interceptor(allAreStored);
    }
}
