package dev.restory.support.guard;

import java.util.Map;
import java.util.UUID;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;

/** Decides, for one application context, which databases its tests may use, and under what name. */
final class Admission {

    private final ConfigurableEnvironment environment;
    private final String suffix = "_restory_" + UUID.randomUUID().toString().replace("-", "");

    Admission(ConfigurableEnvironment environment) {
        this.environment = environment;
    }

    /** Whether the user has said that every database of the application may be wiped. */
    boolean isWaived() {
        return "true".equalsIgnoreCase(environment.getProperty("restory.disposableDatabase"));
    }

    /** Gives the URL to use in place of this one, or refuses it. */
    String admit(String url, String origin) {
        JdbcUrl database = new JdbcUrl(url);
        if (!database.isInMemory() && !database.isContainer()) {
            refuse(database.toString(), database.address(), origin);
        }
        return database.renamed(suffix);
    }

    /** Throws, unless the user has waived the guard. Then it waits until no other JVM's tests use the database. */
    void refuse(String database, String origin) {
        refuse(database, database, origin);
    }

    private void refuse(String database, String address, String origin) {
        if (isWaived()) {
            DatabaseLock.take(address, database);
        } else {
            // Spring Boot's report on its conditions, hundreds of lines long, would bury the reason.
            Map<String, Object> quiet = Map.of("spring.test.print-condition-evaluation-report", false);
            environment.getPropertySources().addLast(new MapPropertySource("restoryRefusal", quiet));
            throw new DatabaseRefusedException(
                    "Restory's tests delete rows, and this database may hold some that matter: "
                            + database + " (from " + origin + "). Either\n"
                            + "  - give the tests a disposable database, in memory or jdbc:tc:, for example with"
                            + " spring.datasource.url=jdbc:h2:mem:test in src/test/resources/config/application.properties, or\n"
                            + "  - if its rows may be lost, set <disposableDatabase>true</disposableDatabase> in the plugin's"
                            + " configuration.");
        }
    }
}
