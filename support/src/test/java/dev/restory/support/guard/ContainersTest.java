package dev.restory.support.guard;

import static dev.restory.support.store.Backgrounds.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.restory.support.application.Stores;
import dev.restory.support.store.Postgresql;
import java.net.URI;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.testcontainers.service.connection.ServiceConnection;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.testcontainers.containers.BindMode;
import org.testcontainers.containers.JdbcDatabaseContainer;
import org.testcontainers.utility.DockerImageName;

/** Boot's own {@code @ServiceConnection}, on a container that starts nothing and leads to the tests' PostgreSQL. */
class ContainersTest {

    private static final String ELSEWHERE = "spring.datasource.url=jdbc:postgresql://127.0.0.1:1/production";

    private final String url = Postgresql.newDatabase();
    private final JdbcTemplate jdbc = new JdbcTemplate(new DriverManagerDataSource(url));

    /** No method of it talks to Docker. */
    static class Standing extends JdbcDatabaseContainer<Standing> {

        private final String url;

        Standing(String url) {
            super(DockerImageName.parse("postgres"));
            this.url = url;
        }

        @Override
        public void start() {}

        @Override
        public void stop() {}

        @Override
        public boolean isRunning() {
            return true;
        }

        @Override
        public String getHost() {
            return URI.create(url.substring("jdbc:".length())).getHost();
        }

        @Override
        public List<Integer> getExposedPorts() {
            return List.of(5432);
        }

        @Override
        public Integer getMappedPort(int port) {
            return URI.create(url.substring("jdbc:".length())).getPort();
        }

        @Override
        public String getDriverClassName() {
            return "org.postgresql.Driver";
        }

        @Override
        public String getJdbcUrl() {
            return url;
        }

        @Override
        public String getUsername() {
            return null;
        }

        @Override
        public String getPassword() {
            return null;
        }

        @Override
        protected String getTestQueryString() {
            return "select 1";
        }
    }

    @EnableAutoConfiguration
    static class Plain {}

    static class WithContainer {

        @Bean
        @ServiceConnection
        Standing database(Environment settings) {
            Standing container = new Standing(settings.getProperty("container").substring(1))
                    .withReuse(settings.containsProperty("reuse"))
                    .withFileSystemBind("init", "/docker-entrypoint-initdb.d", BindMode.READ_ONLY);
            return settings.containsProperty("bind")
                    ? container.withFileSystemBind("data", "/var/lib/postgresql/data", BindMode.READ_WRITE)
                    : container;
        }
    }

    private ConfigurableApplicationContext start(Class<?> source, String... properties) {
        jdbc.execute("create table plant (id int primary key); insert into plant values (99)");
        return new SpringApplicationBuilder(Plain.class, source)
                .web(WebApplicationType.NONE)
                .initializers(new DatabaseGuard())
                .properties("spring.main.banner-mode=off", "spring.flyway.enabled=false", "container=:" + url)
                .properties(properties)
                .run();
    }

    @Test
    void aContainerIsDisposableAndOverrulesTheConfiguredUrl() {
        try (ConfigurableApplicationContext context = start(WithContainer.class, ELSEWHERE)) {
            Stores.of(context).reset(List.of(table("Plant", "{'_id':1}")));
        }
        assertThat(jdbc.queryForList("select id from plant", Integer.class)).containsExactly(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"reuse=true", "bind=true"})
    void oneWhoseDataOutlivesTheRunIsRefusedUntouched(String setting) {
        assertThatThrownBy(() -> start(WithContainer.class, setting))
                .hasStackTraceContaining("may hold some that matter");
        assertThat(jdbc.queryForList("select id from plant", Integer.class)).containsExactly(99);
    }

    @Test
    void withoutOneTheConfiguredUrlIsRefused() {
        assertThatThrownBy(() -> start(Plain.class, ELSEWHERE))
                .isInstanceOf(DatabaseRefusedException.class)
                .hasMessageContaining("127.0.0.1:1/production (from spring.datasource.url)");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "%s,127.0.0.1:1/a",
                "%s0/a",
                "%s/a?host=elsewhere",
                "%s/a;serverName=elsewhere",
                "127.0.0.1:1/a?x=//%s/"
            })
    void aUrlThatMayLeadElsewhereIsNotTheContainers(String address) {
        try (ConfigurableApplicationContext context = start(WithContainer.class)) {
            String own = URI.create(url.substring("jdbc:".length())).getAuthority();
            Containers containers = DatabaseGuard.admissionOf(context).containers();
            assertThat(containers.isNamedBy(
                            "jdbc:postgresql://" + own + "/a?serverTimezone=UTC&supportBigNumbers=true"))
                    .isTrue();
            assertThat(containers.isNamedBy("jdbc:postgresql://" + address.formatted(own)))
                    .isFalse();
        }
    }
}
