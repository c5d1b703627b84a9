package dev.restory.support.store.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.zaxxer.hikari.HikariDataSource;
import dev.restory.support.store.Postgresql;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** An application that migrates and then drops its schema as it starts, and a server whose row must survive it. */
@ExtendWith(OutputCaptureExtension.class)
class PostgresqlGuardTest {

    private final String url = Postgresql.newDatabase();
    private final JdbcTemplate server = new JdbcTemplate(new DriverManagerDataSource(url));

    @BeforeEach
    void keepARow() {
        server.execute("create table author (id bigint primary key); insert into author values (42)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"spring.datasource.url", "spring.datasource.hikari.jdbc-url", "spring.flyway.url"})
    void aPropertyIsRefused(String property, CapturedOutput output) {
        assertRefused(Library.application().properties(property + "=" + url), property, output);
    }

    @Test
    void aDataSourceBeanIsRefused(CapturedOutput output) {
        HikariDataSource pool = new HikariDataSource();
        pool.setJdbcUrl(url);
        SpringApplicationBuilder application = Library.application()
                .initializers(context ->
                        ((GenericApplicationContext) context).registerBean("own", HikariDataSource.class, () -> pool));
        assertRefused(application, "the bean 'own'", output);
    }

    private void assertRefused(SpringApplicationBuilder application, String origin, CapturedOutput output) {
        Throwable failure = catchThrowable(() -> application
                .run(
                        Library.BY_FLYWAY,
                        "--spring.flyway.baseline-on-migrate=true",
                        "--spring.jpa.hibernate.ddl-auto=create-drop")
                .close());
        assertThat(failure).hasStackTraceContaining(url.replace(Postgresql.PASSWORD, "***") + " (from " + origin + ")");
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        assertThat(trace + output.getAll()).doesNotContain(Postgresql.PASSWORD);
        assertThat(server.queryForList("select id from author", Long.class)).containsExactly(42L);
        assertThat(server.queryForList("select tablename from pg_tables where schemaname = 'public'", String.class))
                .containsExactly("author");
    }
}
