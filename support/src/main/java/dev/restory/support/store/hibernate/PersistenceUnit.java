package dev.restory.support.store.hibernate;

import dev.restory.support.guard.DatabaseGuard;
import dev.restory.support.store.Fields;
import dev.restory.support.store.Model;
import dev.restory.support.store.Row;
import dev.restory.support.store.StoreException;
import dev.restory.support.store.Table;
import dev.restory.support.store.sql.Schema;
import jakarta.persistence.PersistenceException;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.hibernate.CacheMode;
import org.hibernate.FlushMode;
import org.hibernate.Interceptor;
import org.hibernate.SessionBuilder;
import org.hibernate.Transaction;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.resource.jdbc.spi.StatementInspector;
import org.springframework.context.ApplicationContext;

/** Resets and reads the entities of one session factory. */
final class PersistenceUnit {

    private static final int BATCH = 200;

    private final SessionFactoryImplementor factory;
    private final ApplicationContext context;
    private final Schema schema = new Schema();
    private final IdGenerators generators = new IdGenerators(schema);
    private final Set<Integer> provenBackgrounds = new HashSet<>();

    PersistenceUnit(SessionFactoryImplementor factory, ApplicationContext context) {
        this.factory = factory;
        this.context = context;
    }

    synchronized void reset(Map<Table, EntityPersister> background) {
        Seeds seeds;
        try {
            seeds = store(background, BATCH);
        } catch (Inserts.BatchFailure e) {
            // A batch does not say which of its rows was refused.
            seeds = store(background, 1);
        }
        factory.getCache().evictAllRegions();
        int fingerprint = background.hashCode();
        if (!provenBackgrounds.contains(fingerprint)) {
            for (Map.Entry<Table, EntityPersister> table : background.entrySet()) {
                requireSurvival(table.getKey(), table.getValue(), seeds);
            }
            provenBackgrounds.add(fingerprint);
        }
    }

    Map<RowKey, Map<String, Object>> read(EntityPersister type, Model model, Fields fields, int line) {
        RowReader reader = new RowReader(type, model.idField(), fields, line);
        try {
            return inTransaction(factory.withOptions(), reader::read);
        } catch (PersistenceException e) {
            throw Mappings.failure(line, "the rows of " + Mappings.name(type) + " cannot be read", e);
        }
    }

    private Seeds store(Map<Table, EntityPersister> background, int batchSize) {
        try {
            Seeds seeds = inTransaction(seedingOptions(), session -> {
                session.doWork(connection -> {
                    DatabaseGuard.requireDisposable(context, connection);
                    schema.learn(connection);
                });
                Seeds built = new SeedBuilder(session).build(background);
                session.doWork(connection -> new EntityWipe(schema, connection).remove(built.types()));
                new Inserts(session, built, generators, batchSize).run();
                return built;
            });
            // Apart, since most databases commit when a generator is altered.
            return inTransaction(factory.withOptions(), session -> {
                generators.advance(seeds, session);
                return seeds;
            });
        } catch (PersistenceException e) {
            int line = background.keySet().iterator().next().line();
            throw Mappings.failure(line, "the database cannot be reset to the Background", e);
        }
    }

    /** A column rounds or pads in silence, and later comparisons would blame the application for it. */
    private void requireSurvival(Table table, EntityPersister type, Seeds seeds) {
        Fields fields = new Fields();
        table.rows().forEach(row -> fields.add(row.values()));
        Map<RowKey, Map<String, Object>> stored = read(type, table.model(), fields, table.line());
        String name = Mappings.name(type);
        for (Row row : table.rows()) {
            Map<String, Object> found = stored.get(new RowKey(seeds.of(row).id, type));
            if (found == null) {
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

    private static <T> T inTransaction(SessionBuilder options, Function<SessionImplementor, T> work) {
        try (SessionImplementor session = options.openSession().unwrap(SessionImplementor.class)) {
            session.setHibernateFlushMode(FlushMode.MANUAL);
            session.setCacheMode(CacheMode.IGNORE);
            session.setDefaultReadOnly(true);
            session.setFetchBatchSize(BATCH);
            Transaction transaction = session.beginTransaction();
            try {
                T result = work.apply(session);
                transaction.commit();
                return result;
            } finally {
                if (transaction.getStatus().canRollback()) {
                    transaction.rollback();
                }
            }
        }
    }
}
