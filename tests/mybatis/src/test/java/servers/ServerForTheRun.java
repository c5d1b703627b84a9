package servers;

import dev.restory.support.store.Mariadb;
import dev.restory.support.store.Postgresql;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.LauncherSessionListener;
import org.opentest4j.TestAbortedException;

/** Starts the server that {@code -Ddatabase} names, and points the application at it. The tests need no Java of their own. */
public final class ServerForTheRun implements LauncherSessionListener, ExecutionCondition {

    private static String missing;

    @Override
    public void launcherSessionOpened(LauncherSession session) {
        try {
            start();
        } catch (TestAbortedException e) {
            missing = e.getMessage();
            System.setProperty("junit.jupiter.extensions.autodetection.enabled", "true");
        }
    }

    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        return missing == null ? ConditionEvaluationResult.enabled(null) : ConditionEvaluationResult.disabled(missing);
    }

    private static void start() {
        String database = System.getProperty("database");
        if (database != null && System.getProperty("spring.datasource.url") == null) {
            boolean isMariadb = database.equals("mariadb");
            System.setProperty(
                    "spring.datasource.url",
                    isMariadb ? Mariadb.url(database, Mariadb.newDatabase()) : Postgresql.newDatabase());
            System.setProperty("spring.sql.init.platform", isMariadb ? database : "standard");
            System.setProperty("restory.disposableDatabase", "true");
        }
    }
}
