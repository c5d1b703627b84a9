package dev.restory.support.guard;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/** The first guard: the databases that the application's properties name, before any bean exists. */
final class ConfiguredUrls {

    private static final List<String> USUAL =
            List.of("spring.datasource.url", "spring.flyway.url", "spring.liquibase.url");
    private static final String OWN = "restoryDatabases";

    /** The variables of the shell that Spring and Quartz read by themselves. */
    private static final Pattern BOUND = Pattern.compile("(spring|orgquartz).*");

    private static final Pattern JNDI =
            Pattern.compile("springdatasource.*jndi(name)?|springjpaproperties.*(jta|connection)datasource"
                    + "|.*orgquartzdatasource.*jndiurl");

    private final ConfigurableEnvironment environment;
    private final Admission admission;
    private final boolean isReplaced;
    private final boolean mayHaveContainers;

    /** The properties that only a container makes harmless, each with the URL that the application is not given. */
    private final Map<String, String> awaitingAContainer = new LinkedHashMap<>();

    private final Map<String, Object> renamed = new LinkedHashMap<>();

    ConfiguredUrls(ConfigurableApplicationContext context, Admission admission) {
        this.environment = context.getEnvironment();
        this.isReplaced = ReplacedDatabase.isIn(context);
        this.admission = admission;
        this.mayHaveContainers = Containers.areSupportedBy(context.getClassLoader());
    }

    void inspect() {
        // Sources come in order of precedence, so only the first spelling of a property counts.
        Set<String> seen = new HashSet<>();
        Map<String, String> found = new LinkedHashMap<>();
        Set<String> likelyUnused = new HashSet<>();
        for (PropertySource<?> source : environment.getPropertySources()) {
            List<String> names =
                    source instanceof EnumerablePropertySource<?> listed ? List.of(listed.getPropertyNames()) : USUAL;
            for (String name : names) {
                String value = valueOf(source, name);
                if (value != null && seen.add(key(name)) && !OWN.equals(source.getName())) {
                    found.put(name, value);
                    if (isLikelyUnused(source, name)) {
                        likelyUnused.add(name);
                    }
                }
            }
        }
        found.forEach((name, value) -> inspect(name, value, likelyUnused.contains(name)));
        environment.getPropertySources().addFirst(new SystemEnvironmentPropertySource(OWN, renamed));
    }

    /**
     * A variable of the shell may be meant for another program, and no test property can override it. And
     * {@code @AutoConfigureTestDatabase} replaces the configured source, unless the test itself configured it.
     */
    private boolean isLikelyUnused(PropertySource<?> source, String name) {
        if (key(name).startsWith("springdatasource")) {
            return isReplaced && !source.getClass().getName().matches(".*(Dynamic|Testcontainers).*");
        }
        return source instanceof SystemEnvironmentPropertySource
                && !BOUND.matcher(key(name)).matches();
    }

    private String valueOf(PropertySource<?> source, String name) {
        try {
            Object value = source.getProperty(name);
            return value == null ? null : environment.resolvePlaceholders(value.toString());
        } catch (RuntimeException e) {
            // A dynamic property may ask a container that has yet to start. What cannot be read names no database.
            if (key(name).endsWith("url")) {
                throw e;
            }
            return null;
        }
    }

    private void inspect(String name, String value, boolean isLikelyUnused) {
        if (value.isBlank() || value.equals("false")) {
            return;
        }
        if (JNDI.matcher(key(name)).matches()) {
            admission.refuse("the JNDI name " + value, name);
            return;
        }
        String changed = value;
        for (String url : new LinkedHashSet<>(USUAL.contains(name) ? List.of(value) : JdbcUrl.allIn(value))) {
            // Whatever does use a hidden URL is refused by the next guard, or finds no driver.
            boolean mayBeReplaced = mayHaveContainers && kindOf(name) != null;
            boolean isHidden =
                    (isLikelyUnused || mayBeReplaced) && !new JdbcUrl(url).isDisposable() && !admission.isWaived();
            if (isHidden && !isLikelyUnused) {
                awaitingAContainer.put(name, url);
            }
            changed = changed.replace(
                    url, isHidden ? "jdbc:restory:" + name + "-is-not-disposable" : admission.admit(url, name));
        }
        if (!changed.equals(value)) {
            renamed.put(name, changed);
            if (name.indexOf('.') < 0) {
                renamed.put(name.toLowerCase(Locale.ROOT).replace('_', '.'), changed);
            }
        }
    }

    /** Refuses the URLs that were hidden in the hope of a container that takes their place, unless there is one. */
    void requireReplacements(ListableBeanFactory beans) {
        awaitingAContainer.forEach((name, url) -> {
            if (!Containers.provide(kindOf(name), beans)) {
                admission.admit(url, name);
            }
        });
    }

    /** The kind of connection details that overrule a property, or null. */
    private static String kindOf(String name) {
        if (USUAL.stream().anyMatch(usual -> key(usual).equals(key(name)))) {
            return "Jdbc";
        }
        return key(name).matches("spring(data)?mongodburi") ? "Mongo" : null;
    }

    /** What is left of a name whichever way Spring Boot lets it be spelled. */
    private static String key(String name) {
        StringBuilder key = new StringBuilder();
        name.chars().filter(Character::isLetterOrDigit).forEach(c -> key.append((char) Character.toLowerCase(c)));
        return key.toString();
    }
}
