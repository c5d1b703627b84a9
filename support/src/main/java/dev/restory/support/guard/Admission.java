package dev.restory.support.guard;

import java.util.Map;
import java.util.UUID;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;

/** Decides, for one application context, which databases its tests may use, and under what name. */
final class Admission {

    private final ConfigurableEnvironment environment;
    private final Containers containers = new Containers();
    private String suffix;

    Admission(ConfigurableEnvironment environment) {
        this.environment = environment;
    }

    Containers containers() {
        return containers;
    }

    /** Whether the user has said that every database of the application may be wiped. */
    boolean isWaived() {
        String forThisRun = environment.getProperty("restory.waiverProperty");
        return "true".equalsIgnoreCase(environment.getProperty("restory.disposableDatabase"))
                || forThisRun != null && Boolean.getBoolean(forThisRun);
    }

    /** Gives the URL to use in place of this one, or refuses it. */
    String admit(String url, String origin) {
        JdbcUrl database = new JdbcUrl(url);
        if (!database.isDisposable() && !containers.isNamedBy(url)) {
            refuse(database.toString(), database.address(), origin);
        }
        return database.renamed(suffix());
    }

    private synchronized String suffix() {
        suffix = suffix == null ? "_restory_" + UUID.randomUUID().toString().replace("-", "") : suffix;
        return suffix;
    }

    /** Throws, unless the user has waived the guard. Then it waits until no other JVM's tests use the database. */
    void refuse(String database, String origin) {
        refuse(database, database, origin);
    }

    /** Throws, unless the user has waived the guard. */
    void refuseCache(String cache, String origin) {
        if (!isWaived()) {
            throw refusal(
                    "Restory's tests empty every cache, and this one may be shared beyond this JVM: " + cache,
                    origin,
                    "give the tests caches of their own, for example with spring.cache.type=simple and"
                            + " spring.jpa.properties.hibernate.cache.use_second_level_cache=false",
                    "if all that its server holds may be lost");
        }
    }

    private void refuse(String database, String address, String origin) {
        if (!isWaived()) {
            throw refusal(
                    "Restory's tests delete rows, and this database may hold some that matter: " + database,
                    origin,
                    "give the tests a disposable database, in memory or in a container that is not reused, for example with "
                            + (origin.matches("[\\w\\[\\]-]+(\\.[\\w\\[\\]-]+)+") && address.startsWith("jdbc:")
                                    ? origin
                                    : "spring.datasource.url")
                            + "=jdbc:h2:mem:test",
                    "if its rows may be lost");
        }
        DatabaseLock.take(address, database);
    }

    private DatabaseRefusedException refusal(String danger, String origin, String cure, String condition) {
        // Spring Boot's report on its conditions, hundreds of lines long, would bury the reason.
        Map<String, Object> quiet = Map.of("spring.test.print-condition-evaluation-report", false);
        environment.getPropertySources().addLast(new MapPropertySource("restoryRefusal", quiet));
        return new DatabaseRefusedException(danger + " (from " + origin + "). Either\n"
                + "  - " + cure + " in src/test/resources/config/application.properties, or\n"
                + "  - " + condition + ", set <disposableDatabase>true</disposableDatabase> in the plugin's"
                + " configuration.");
    }
}
