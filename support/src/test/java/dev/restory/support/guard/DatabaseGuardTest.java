package dev.restory.support.guard;

import static dev.restory.support.store.Backgrounds.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.zaxxer.hikari.HikariDataSource;
import dev.restory.support.application.Stores;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.h2.jdbcx.JdbcConnectionPool;
import org.h2.jdbcx.JdbcDataSource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.datasource.LazyConnectionDataSourceProxy;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabaseBuilder;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabaseType;
import org.springframework.jdbc.datasource.init.DataSourceInitializer;
import org.springframework.jdbc.datasource.init.ResourceDatabasePopulator;
import org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;
import org.springframework.orm.jpa.vendor.HibernateJpaVendorAdapter;

/** An application that drops its schema as it starts, and an H2 file whose row must survive it. */
class DatabaseGuardTest {

    private static final String MEMORY = "jdbc:h2:mem:notes";

    private String file;

    @EnableAutoConfiguration
    static class Notes {}

    @Entity(name = "Note")
    static class Note {
        @Id
        Long id;
    }

    @BeforeEach
    void keepARow(@TempDir Path folder) {
        file = "jdbc:h2:file:" + folder.resolve("precious");
        jdbc(file).execute("create table note (id bigint primary key); insert into note values (42)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"spring.datasource.url", "spring.jpa.properties.jakarta.persistence.jdbc.url"})
    void aFileUrlIsRefused(String property) {
        assertRefused(application().properties(property + "=" + file), property);
    }

    static Stream<Arguments> sources() {
        return Stream.of(
                source("a pool", DatabaseGuardTest::pool),
                source("a driver's own", url -> {
                    JdbcDataSource source = new JdbcDataSource();
                    source.setURL(url);
                    return source;
                }),
                source("one that has no URL to read", url -> JdbcConnectionPool.create(url, "", "")),
                source("a lazy proxy", url -> new LazyConnectionDataSourceProxy(pool(url))),
                source("a pool whose own URL is not used", url -> {
                    HikariDataSource pool = pool(MEMORY);
                    pool.setDataSource(new DriverManagerDataSource(url));
                    return pool;
                }),
                source("a router that starts out in memory", url -> {
                    AbstractRoutingDataSource router = new AbstractRoutingDataSource() {
                        @Override
                        protected Object determineCurrentLookupKey() {
                            return null;
                        }
                    };
                    router.setDefaultTargetDataSource(pool(MEMORY));
                    router.setTargetDataSources(Map.of("tenant", pool(url)));
                    return router;
                }));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("sources")
    void aDataSourceBeanOnAFileIsRefused(String kind, Function<String, DataSource> source) {
        assertRefused(application().initializers(bean(DataSource.class, () -> source.apply(file))), "'custom'");
    }

    @Test
    void aSourceThatIsNoBeanIsRefusedInTheBeanThatUsesIt() {
        assertRefused(
                plain().initializers(bean(LocalContainerEntityManagerFactoryBean.class, () -> {
                    var factory = new LocalContainerEntityManagerFactoryBean();
                    factory.setDataSource(new DriverManagerDataSource(file));
                    factory.setJpaVendorAdapter(new HibernateJpaVendorAdapter());
                    factory.setPackagesToScan(Note.class.getPackageName());
                    factory.setJpaPropertyMap(Map.of("hibernate.hbm2ddl.auto", "create-drop"));
                    return factory;
                })),
                "'custom'");
        assertRefused(
                plain().initializers(bean(DataSourceInitializer.class, () -> {
                    var script = new DataSourceInitializer();
                    script.setDataSource(new DriverManagerDataSource(file));
                    script.setDatabasePopulator(
                            new ResourceDatabasePopulator(new ByteArrayResource("delete from note".getBytes())));
                    return script;
                })),
                "'custom'");
    }

    @Test
    void theSettingLetsAFileBeWiped() {
        try (var context = application()
                .properties("spring.datasource.url=" + file)
                .properties("restory.disposableDatabase=true")
                .initializers(bean(DataSource.class, () -> pool(file)))
                .run()) {
            Stores.of(context).reset(List.of(table("Note", "{'_id':1}")));
            assertThat(notes(jdbc(file))).containsExactly(1L);
        }
    }

    /** Stands for Testcontainers' driver, whose connections give the address of the container. */
    private DataSource container(String url) {
        return new DriverManagerDataSource(url) {
            @Override
            protected Connection getConnectionFromDriverManager(String ignored, Properties options)
                    throws SQLException {
                return DriverManager.getConnection(file);
            }
        };
    }

    @Test
    void aContainerThatIsReusedKeepsItsRows() {
        DataSource reused = container("jdbc:tc:standin:///notes?TC_REUSABLE=true");
        assertThatThrownBy(() -> application()
                        .initializers(bean(DataSource.class, () -> reused))
                        .run()
                        .close())
                .rootCause()
                .hasMessageContaining("TC_REUSABLE=true (from the bean 'custom')");
        assertThat(notes(jdbc(file))).containsExactly(42L);
    }

    @Test
    void aContainerIsKnownByTheAddressThatItsConnectionsGive() {
        try (var context = application()
                .initializers(bean(DataSource.class, () -> container("jdbc:tc:standin:///notes")))
                .run()) {
            Stores.of(context).reset(List.of(table("Note", "{'_id':1}")));
            assertThat(notes(jdbc(file))).containsExactly(1L);
        }
    }

    @Test
    void otherTestsKeepTheirRowsInMemory() {
        String shared = MEMORY + "Shared;DB_CLOSE_DELAY=-1;MODE=PostgreSQL";
        jdbc(shared).execute("create table note (id bigint primary key); insert into note values (42)");
        for (SpringApplicationBuilder application : List.of(
                application().properties("spring.datasource.url=" + shared),
                application().initializers(bean(DataSource.class, () -> pool(shared))))) {
            try (var context = application.run()) {
                Stores.of(context).reset(List.of(table("Note", "{'_id':1}")));
                assertThat(notes(context.getBean(JdbcTemplate.class))).containsExactly(1L);
                assertThat(context.getBean(HikariDataSource.class).getJdbcUrl())
                        .endsWith(";DB_CLOSE_DELAY=-1;MODE=PostgreSQL");
            }
        }
        assertThat(notes(jdbc(shared))).containsExactly(42L);
    }

    @Test
    void aDatabaseInMemoryThatCannotBeRenamedIsUsed() {
        Supplier<DataSource> embedded = () -> new EmbeddedDatabaseBuilder()
                .setType(EmbeddedDatabaseType.H2)
                .generateUniqueName(true)
                .build();
        Supplier<DataSource> started = () -> new HikariDataSource(pool(MEMORY + "Started"));
        for (Supplier<DataSource> source : List.of(embedded, started)) {
            try (var context =
                    application().initializers(bean(DataSource.class, source)).run()) {
                Stores.of(context).reset(List.of(table("Note", "{'_id':1}")));
                assertThat(notes(context.getBean(JdbcTemplate.class))).containsExactly(1L);
            }
        }
    }

    /** The third reset would take the shortcut, which deletes too. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void aSourceThatIsRedirectedLaterIsRefusedAtTheReset(int earlierResets) {
        DriverManagerDataSource source = new DriverManagerDataSource(MEMORY + ";DB_CLOSE_DELAY=-1");
        try (var context = application()
                .properties("spring.jpa.hibernate.ddl-auto=create")
                .initializers(bean(DataSource.class, () -> source))
                .run()) {
            for (int reset = 0; reset < earlierResets; reset++) {
                Stores.of(context).reset(List.of(table("Note")));
            }
            source.setUrl(file);
            assertThatThrownBy(() -> Stores.of(context).reset(List.of(table("Note"))))
                    .hasMessageContaining(file);
        }
        assertThat(notes(jdbc(file))).containsExactly(42L);
    }

    @Test
    void nothingIsResetWhereTheGuardDidNotRun() {
        try (var context = new SpringApplicationBuilder(Notes.class)
                .web(WebApplicationType.NONE)
                .properties("spring.main.banner-mode=off", "spring.jpa.hibernate.ddl-auto=none")
                .initializers(bean(DataSource.class, () -> pool(file)))
                .run()) {
            assertThatThrownBy(() -> Stores.of(context).reset(List.of(table("Note"))))
                    .hasMessageContaining("started without its guard");
        }
        assertThat(notes(jdbc(file))).containsExactly(42L);
    }

    private void assertRefused(SpringApplicationBuilder application, String origin) {
        assertThatThrownBy(() -> application.run().close())
                .extracting(NestedExceptionUtils::getMostSpecificCause)
                .asString()
                .contains(file, origin, "jdbc:h2:mem:test", "<disposableDatabase>true");
        assertThat(notes(jdbc(file))).containsExactly(42L);
    }

    private static SpringApplicationBuilder application() {
        return guarded(Notes.class).properties("spring.jpa.hibernate.ddl-auto=create-drop");
    }

    private static SpringApplicationBuilder plain() {
        return guarded(Object.class);
    }

    private static SpringApplicationBuilder guarded(Class<?> configuration) {
        return new SpringApplicationBuilder(configuration)
                .web(WebApplicationType.NONE)
                .properties("spring.main.banner-mode=off")
                .initializers(new DatabaseGuard());
    }

    private static <T> ApplicationContextInitializer<ConfigurableApplicationContext> bean(
            Class<T> type, Supplier<T> bean) {
        return context -> ((GenericApplicationContext) context).registerBean("custom", type, bean);
    }

    private static Arguments source(String kind, Function<String, DataSource> source) {
        return arguments(kind, source);
    }

    private static HikariDataSource pool(String url) {
        HikariDataSource pool = new HikariDataSource();
        pool.setJdbcUrl(url);
        return pool;
    }

    private static JdbcTemplate jdbc(String url) {
        return new JdbcTemplate(new DriverManagerDataSource(url));
    }

    private static List<Long> notes(JdbcTemplate jdbc) {
        return jdbc.queryForList("select id from note", Long.class);
    }
}
