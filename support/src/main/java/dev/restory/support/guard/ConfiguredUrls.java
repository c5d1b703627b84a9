package dev.restory.support.guard;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.PropertySource;

/** The first guard: the databases that the application's properties name, before any bean exists. */
final class ConfiguredUrls {

    private static final List<String> USUAL =
            List.of("spring.datasource.url", "spring.flyway.url", "spring.liquibase.url");
    private static final Pattern URL = Pattern.compile("spring(datasource|flyway|liquibase|jpaproperties).*url");
    private static final Pattern JNDI =
            Pattern.compile("springdatasource.*jndi(name)?|springjpaproperties.*(jta|connection)datasource");

    private final ConfigurableEnvironment environment;
    private final Admission admission;
    private final Map<String, Object> renamed = new LinkedHashMap<>();

    ConfiguredUrls(ConfigurableEnvironment environment, Admission admission) {
        this.environment = environment;
        this.admission = admission;
    }

    void inspect() {
        // Sources come in order of precedence, so only the first spelling of a property counts.
        Set<String> seen = new HashSet<>();
        Map<String, String> found = new LinkedHashMap<>();
        for (PropertySource<?> source : environment.getPropertySources()) {
            List<String> names =
                    source instanceof EnumerablePropertySource<?> listed ? List.of(listed.getPropertyNames()) : USUAL;
            for (String name : names) {
                String key = key(name);
                Object value = key.endsWith("url") || JNDI.matcher(key).matches() ? source.getProperty(name) : null;
                if (value != null && seen.add(key)) {
                    found.put(name, environment.resolvePlaceholders(value.toString()));
                }
            }
        }
        found.forEach(this::inspect);
        environment.getPropertySources().addFirst(new MapPropertySource("restoryDatabases", renamed));
    }

    private void inspect(String name, String value) {
        if (value.isBlank() || value.equals("false")) {
            return;
        }
        if (JNDI.matcher(key(name)).matches()) {
            admission.refuse("the JNDI name " + value, name);
            return;
        }
        boolean jdbc = value.strip().regionMatches(true, 0, "jdbc:", 0, "jdbc:".length());
        boolean used = USUAL.contains(name) || jdbc && URL.matcher(key(name)).matches();
        // The application's own properties may never be used, but one that names a renamed database must follow it.
        String url = used || new JdbcUrl(value).isInMemory() ? admission.admit(value, name) : value;
        if (!url.equals(value)) {
            renamed.put(name, url);
            if (name.indexOf('.') < 0) {
                renamed.put(name.toLowerCase(Locale.ROOT).replace('_', '.'), url);
            }
        }
    }

    /** What is left of a name whichever way Spring Boot lets it be spelled. */
    private static String key(String name) {
        StringBuilder key = new StringBuilder();
        name.chars().filter(Character::isLetterOrDigit).forEach(c -> key.append((char) Character.toLowerCase(c)));
        return key.toString();
    }
}
