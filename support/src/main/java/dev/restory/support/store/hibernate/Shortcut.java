package dev.restory.support.store.hibernate;

import dev.restory.support.guard.DatabaseGuard;
import dev.restory.support.store.sql.Schema;
import dev.restory.support.store.sql.Snapshot;
import jakarta.persistence.PersistenceException;
import java.sql.Connection;
import java.sql.SQLException;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.engine.spi.SessionImplementor;
import org.springframework.context.ApplicationContext;

/**
 * A way back to one Background that stores nothing. Most tests read, add or change a few rows, and then it is enough to
 * undo that. It opens once storing the Background a second time has given the very same rows.
 */
final class Shortcut {

    private final SessionFactoryImplementor factory;
    private final IdGenerators generators;
    private final Seeds seeds;
    /** Null if the Background must be stored afresh for each test. */
    private Snapshot snapshot;

    private boolean isOpen;

    private interface Work<T> {

        T on(SessionImplementor session, Connection connection) throws SQLException;
    }

    /** Comes straight after the seeding. */
    Shortcut(SessionFactoryImplementor factory, Schema schema, IdGenerators generators, Seeding seeding) {
        this.factory = factory;
        this.generators = generators;
        this.seeds = seeding.seeds();
        if (seeding.mayStand()) {
            snapshot = attempt((session, connection) -> Snapshot.take(schema, connection, seeding.tables()), null);
        }
    }

    void noteStoredAgain() {
        if (snapshot != null && !isOpen) {
            isOpen = attempt((session, connection) -> snapshot.isCurrent(connection), false);
            snapshot = isOpen ? snapshot : null;
        }
    }

    /** Whether the database is now as storing the Background would leave it. */
    boolean take(ApplicationContext context) {
        Work<Boolean> restore = (session, connection) -> {
            DatabaseGuard.requireDisposable(context, connection);
            boolean isRestored = snapshot.restore(connection);
            if (isRestored) {
                generators.advance(seeds, session);
            }
            return isRestored;
        };
        return isOpen && attempt(restore, false);
    }

    /** A failure here only costs time: storing afresh reports whatever is really wrong with the database. */
    private <T> T attempt(Work<T> work, T otherwise) {
        try {
            return Sessions.inTransaction(
                    factory.withOptions(),
                    session -> session.doReturningWork(connection -> work.on(session, connection)));
        } catch (PersistenceException e) {
            return otherwise;
        }
    }
}
