package dev.restory.support.store.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.restory.support.store.Mariadb;
import dev.restory.support.store.Postgresql;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** Which rows a wipe reaches, on real servers. */
class WipeTest {

    @ParameterizedTest
    @CsvSource({
        "mariadb, '', set null",
        "mariadb, '', cascade",
        "mariadb, '', restrict",
        "mariadb, &useCatalogTerm=SCHEMA, set null",
        "mysql, '', set null",
        "mysql, &databaseTerm=SCHEMA, cascade"
    })
    void aRowInAnotherDatabaseSurvivesUnchanged(String driver, String options, String rule) throws SQLException {
        String own = Mariadb.newDatabase();
        String other = Mariadb.newDatabase();
        String url = Mariadb.url(driver, own) + options;
        JdbcTemplate jdbc = execute(
                url,
                "create table plant (id int primary key, code int unique)",
                "create table part (id int primary key, plant int, foreign key (plant) references plant (id))",
                "create table " + other + ".invoice (id int primary key, part int, foreign key (part) references " + own
                        + ".part (id) on delete " + rule + ")",
                "insert into plant values (1, 1)",
                "insert into part values (2, 1)",
                "insert into " + other + ".invoice values (3, 2), (4, null)");
        String invoices = "select coalesce(part, 0) from " + other + ".invoice order by id";

        assertThatThrownBy(() -> wipe(url, "plant")).hasMessageContainingAll("invoice", "from another database");
        assertThat(jdbc.queryForList(invoices, Integer.class)).containsExactly(2, 0);

        jdbc.update("update " + other + ".invoice set part = null");
        wipe(url, "plant");
        assertThat(jdbc.queryForList("select id from part union select id from plant"))
                .isEmpty();
        assertThatThrownBy(() -> wipe(url, other + ".invoice")).hasMessageContaining("is in another database");
        assertThat(jdbc.queryForList(invoices, Integer.class)).containsExactly(0, 0);
    }

    @Test
    void aRowInADatabaseThatTheUserCannotSeeSurvives() throws SQLException {
        String own = Mariadb.newDatabase();
        String other = Mariadb.newDatabase();
        JdbcTemplate jdbc = execute(
                Mariadb.url("mariadb", own),
                "create table plant (id int primary key)",
                "create table " + other + ".invoice (plant int, foreign key (plant) references " + own
                        + ".plant (id) on delete cascade)",
                "insert into plant values (1)",
                "insert into " + other + ".invoice values (1)",
                "create user tester@'127.0.0.1' identified by 'tester'",
                "grant all on " + own + ".* to tester@'127.0.0.1'");

        wipe(Mariadb.url("mariadb", own).replaceFirst("user=.*password=[^&]*", "user=tester&password=tester"), "plant");

        assertThat(jdbc.queryForList("select id from plant")).isEmpty();
        assertThat(jdbc.queryForList("select plant from " + other + ".invoice", Integer.class))
                .containsExactly(1);
    }

    @Test
    void aTableInAnotherCatalogIsRefused() {
        String url = Postgresql.newDatabase();

        assertThatThrownBy(() -> wipe(url, "other.public.plant")).hasMessageContaining("is in another database");
    }

    @Test
    void aRowInAnotherSchemaStaysIfItsKeySaysSo() throws SQLException {
        String url = Postgresql.newDatabase();
        JdbcTemplate jdbc = execute(
                url,
                "create table plant (id int primary key); insert into plant values (1); create schema billing",
                "create table billing.invoice (id int, plant int references plant on delete set null)",
                "insert into billing.invoice values (3, 1)");
        wipe(url, "plant");
        assertThat(jdbc.queryForList("select id from plant")).isEmpty();
        assertThat(jdbc.queryForList("select id from billing.invoice", Integer.class))
                .containsExactly(3);
    }

    @Test
    void aTableIsWhereTheSearchPathFindsIt() throws SQLException {
        String url = Postgresql.newDatabase() + "&currentSchema=app,public";
        JdbcTemplate jdbc = execute(
                url,
                "create schema app; create table public.plant as select 1 id",
                "create table public.part as select 2 id; create table app.part as select 3 id");
        wipe(url, "plant");
        wipe(url, "part");
        String all = "select id from public.plant union select id from public.part union select id from app.part";
        assertThat(jdbc.queryForList(all, Integer.class)).containsExactly(2);
    }

    private static JdbcTemplate execute(String url, String... statements) {
        JdbcTemplate jdbc = new JdbcTemplate(new DriverManagerDataSource(url));
        Arrays.stream(statements).forEach(jdbc::execute);
        return jdbc;
    }

    private static void wipe(String url, String table) throws SQLException {
        try (Connection connection = DriverManager.getConnection(url)) {
            Schema schema = new Schema();
            schema.learn(connection);
            new Wipe(schema, connection).delete(Wipe.Rows.all(schema.table(table)));
        }
    }
}
