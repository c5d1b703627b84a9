package dev.restory.support.guard;

import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.springframework.test.context.junit.jupiter.SpringExtension;

/**
 * Fails a test class once, in the guard's own words. Left to Spring, each test would fail with a dump of its
 * configuration, and the reason would be the last cause of the first.
 */
public final class RefusalReport implements BeforeAllCallback {

    @Override
    public void beforeAll(ExtensionContext test) {
        ExtensionContext.Store run = test.getRoot().getStore(ExtensionContext.Namespace.create(RefusalReport.class));
        try {
            SpringExtension.getApplicationContext(test);
        } catch (IllegalStateException failure) {
            for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
                if (cause instanceof DatabaseRefusedException refusal) {
                    run.put(DatabaseRefusedException.class, refusal);
                    throw refusal;
                }
            }
            // Spring does not try a failed context again, and then gives no cause.
            Object earlier = failure.getCause() == null ? run.get(DatabaseRefusedException.class) : null;
            throw earlier instanceof DatabaseRefusedException refusal ? refusal : failure;
        }
    }
}
