package dev.restory.support.store.hibernate;

import java.util.function.Function;
import org.hibernate.CacheMode;
import org.hibernate.FlushMode;
import org.hibernate.SessionBuilder;
import org.hibernate.Transaction;
import org.hibernate.engine.spi.SessionImplementor;

/** Sessions that use no cache, and write nothing of their own accord. */
final class Sessions {

    static final int BATCH = 200;

    private Sessions() {}

    static <T> T inTransaction(SessionBuilder options, Function<SessionImplementor, T> work) {
        try (SessionImplementor session = options.openSession().unwrap(SessionImplementor.class)) {
            session.setHibernateFlushMode(FlushMode.MANUAL);
            session.setCacheMode(CacheMode.IGNORE);
            session.setDefaultReadOnly(true);
            Internals.fetchInBatches(session, BATCH);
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
