package dev.restory.support.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.mock.env.MockEnvironment;

/** The first guard reads text only: no context starts here, and nothing connects. */
class ConfiguredUrlsTest {

    private static final String URL = "spring.datasource.url";

    private final MockEnvironment environment = new MockEnvironment();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "jdbc:h2:tcp://db.invalid/mem:x",
                "jdbc:h2:file:./data;mem:",
                "jdbc:h2:./mem:x",
                "jdbc:h2:MEM:x",
                "jdbc:h2:memory",
                "jdbc:hsqldb:hsql://db.invalid/mem:x",
                "jdbc:sqlite:memory.db",
                "jdbc:p6spy:h2:file:./data",
                "jdbc:postgresql://db.invalid/shop?ApplicationName=jdbc:tc:",
                "jdbc:tc:postgresql:15:///shop?TC_REUSABLE=true",
                "jdbc:p6spy:tc:mysql:8:///shop?a=b&TC_REUSABLE=TRUE",
                "${UNSET_URL}"
            })
    void aLookAlikeIsRefused(String url) {
        environment.setProperty(URL, url);
        assertThatThrownBy(this::guard).hasMessageContaining(url + " (from " + URL + ")");
    }

    @ParameterizedTest
    @CsvSource({
        "spring.flyway.url, jdbc:h2:./data",
        "spring.liquibase.url, jdbc:h2:./data",
        "spring.datasource.hikari.jdbcUrl, jdbc:h2:./data",
        "SPRING_DATASOURCE_URL, jdbc:h2:./data",
        "org.quartz.dataSource.jobs.URL, jdbc:h2:./data",
        "spring.quartz.properties.org.quartz.dataSource.jobs.jndiURL, java:comp/env/jobs",
        "archive.connection, jdbc:h2:./data",
        "tenants[1].db, jdbc:h2:./data",
        "spring.r2dbc.url, r2dbc:postgresql://db.invalid/shop",
        "spring.data.mongodb.uri, mongodb://db.invalid/shop",
        "spring.jpa.properties.hibernate.connection.url, jdbc:h2:./data",
        "spring.datasource.jndi-name, java:comp/env/shop",
        "spring.jpa.properties.jakarta.persistence.nonJtaDataSource, java:comp/env/shop"
    })
    void everyPropertyThatNamesADatabaseIsSeen(String name, String value) {
        environment.setProperty(name, value);
        assertThatThrownBy(this::guard).hasMessageContaining(value + " (from " + name + ")");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "jdbc:tc:postgresql:15:///shop",
                "jdbc:tc:mysql:8:///shop?TC_REUSABLE=false",
                "jdbc:h2:mem:",
                "jdbc:sqlite::memory:"
            })
    void aDatabaseThatIsPrivateAlreadyKeepsItsUrl(String url) {
        environment.setProperty(URL, url);
        guard();
        assertThat(environment.getProperty(URL)).isEqualTo(url);
    }

    @ParameterizedTest
    @ValueSource(strings = {"jdbc:h2:mem:shop", "jdbc:hsqldb:mem:shop", "jdbc:derby:memory:shop"})
    void allNamesOfOneDatabaseInMemoryFollowIt(String url) {
        environment.setProperty(URL, url + ";a=b");
        environment.setProperty("spring.flyway.url", "${spring.datasource.url}");
        environment.setProperty("spring.liquibase.url", url);
        environment.setProperty("reports.url", url);

        guard();
        String renamed = environment.getProperty("spring.liquibase.url");
        assertThat(renamed).matches(url + "\\w+").isEqualTo(environment.getProperty("reports.url"));
        assertThat(environment.getProperty(URL)).isEqualTo(renamed + ";a=b");
        assertThat(environment.getProperty("spring.flyway.url")).isEqualTo(renamed + ";a=b");
    }

    @Test
    void aUrlInMemoryDoesNotHideTheNextOfAList() {
        environment.setProperty("shards", "jdbc:h2:mem:a, jdbc:h2:./b");
        assertThatThrownBy(this::guard).hasMessageContaining("jdbc:h2:./b (from shards)");
    }

    @Test
    void aVariableOfTheShellIsHiddenFromTheApplication() {
        Map<String, Object> shell = Map.of("REPORTS_DB", "jdbc:h2:./data");
        environment.getPropertySources().addLast(new SystemEnvironmentPropertySource("shell", shell));
        guard();
        assertThat(environment
                        .resolvePlaceholders("${REPORTS_DB} ${reports.db} ${reports-db}")
                        .split(" "))
                .containsOnly("jdbc:restory:REPORTS_DB-is-not-disposable");
    }

    @Test
    void theWaiverOfOneRunNeedsItsSystemProperty() {
        environment.setProperty(URL, "jdbc:h2:./data");
        environment.setProperty("restory.waiverProperty", "restory.waived.shop");
        assertThatThrownBy(this::guard).hasMessageContaining("jdbc:h2:./data");
        System.setProperty("restory.waived.shop", "true");
        try {
            guard();
        } finally {
            System.clearProperty("restory.waived.shop");
        }
    }

    @Test
    void aUrlThatTheTestsOverrideDoesNotCount() {
        environment.setProperty(URL, "jdbc:h2:mem:shop");
        environment
                .getPropertySources()
                .addLast(new SystemEnvironmentPropertySource(
                        "shell", Map.of("SPRING_DATASOURCE_URL", "jdbc:h2:./data")));
        guard();
        assertThat(environment.getProperty(URL)).startsWith("jdbc:h2:mem:shop_");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "jdbc:postgresql://db.invalid/shop?user=a&password=se@cr&et9",
                "jdbc:sqlserver://db.invalid:1433;user=a@b;PASSWORD={se;et9}",
                "jdbc:mysql://a:se;c=r@et9@db.invalid/shop",
                "jdbc:mysql://(host=db.invalid,pwd=et9)/shop",
                "jdbc:oracle:thin:a/et9@//db.invalid:1521/shop"
            })
    void theMessageHasNoPassword(String url) {
        environment.setProperty(URL, url);
        assertThatThrownBy(this::guard).hasMessageContaining("db.invalid").hasMessageNotContaining("et9");
    }

    private void guard() {
        GenericApplicationContext context = new GenericApplicationContext();
        context.setEnvironment(environment);
        new DatabaseGuard().initialize(context);
        // With Testcontainers at hand, a refusal waits until it is known that no container takes the URL's place.
        context.getBeanFactoryPostProcessors().forEach(step -> step.postProcessBeanFactory(context.getBeanFactory()));
    }
}
