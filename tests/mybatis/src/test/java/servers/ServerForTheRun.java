package servers;

import dev.restory.support.store.Mariadb;
import dev.restory.support.store.Postgresql;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.LauncherSessionListener;

/** Starts the server that {@code -Ddatabase} names, and points the application at it. The tests need no Java of their own. */
public final class ServerForTheRun implements LauncherSessionListener {

    @Override
    public void launcherSessionOpened(LauncherSession session) {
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
