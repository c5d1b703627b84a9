package dev.restory.support.store.table;

import static dev.restory.support.store.Backgrounds.json;
import static dev.restory.support.store.Backgrounds.model;
import static dev.restory.support.store.Backgrounds.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.zaxxer.hikari.HikariDataSource;
import dev.restory.support.application.Stores;
import dev.restory.support.guard.DatabaseGuard;
import dev.restory.support.store.Fields;
import dev.restory.support.store.JavaValues;
import dev.restory.support.store.Mariadb;
import dev.restory.support.store.Model;
import dev.restory.support.store.Postgresql;
import dev.restory.support.store.Row;
import dev.restory.support.store.Store;
import dev.restory.support.store.StoreException;
import dev.restory.support.store.Table;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.util.TestPropertyValues;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;

/** Tables that no entity maps, on each database. */
class TableStoreTest {

    private static final Table AUTHORS = table(
            "Author",
            "{'_id':7,'fullName':'Ann','active':true,'home':{'city':'Tartu'},'best':'@Book 30','mentor':'@Author 8'}",
            "{'_id':8,'fullName':'Bo \\\"; drop table author; --','active':false}");
    private static final Table BOOKS = table(
            "Book",
            "{'_id':30,'writer':'@Author 7','price':9.50,'printed':'2020-02-29','sold':'2024-03-02T09:00:00','order':2}");

    private final GenericApplicationContext context = new GenericApplicationContext();
    private final HikariDataSource pool = new HikariDataSource();
    private final JdbcTemplate jdbc = new JdbcTemplate(pool);
    private Store store;

    @Retention(RetentionPolicy.RUNTIME)
    @ParameterizedTest
    @ValueSource(strings = {"h2", "hsqldb", "postgresql", "mariadb", "mysql"})
    @interface OnEachDatabase {}

    private void start(String database) {
        boolean isMysql = database.startsWith("m");
        pool.setMaximumPoolSize(2);
        pool.setJdbcUrl(
                isMysql
                        ? Mariadb.url(database, Mariadb.newDatabase())
                        : database.equals("postgresql")
                                ? Postgresql.newDatabase()
                                : "jdbc:" + database + ":mem:tables");
        TestPropertyValues.of("restory.disposableDatabase=" + !database.startsWith("h"))
                .applyTo(context);
        new DatabaseGuard().initialize(context);
        context.registerBean(HikariDataSource.class, () -> pool);
        context.refresh();
        String identity = isMysql ? "auto_increment" : "generated always as identity";
        String order = isMysql ? "`order`" : "\"order\"";
        jdbc.execute(
                "create table author (id bigint " + identity + " primary key, full_name varchar(40) not null unique,"
                        + " active boolean, home_city varchar(9), best_id int, mentor_id bigint, foreign key (mentor_id) references author (id))");
        jdbc.execute(
                "create table books (book_no int primary key, written_by bigint not null, price decimal(5, 2), printed date,"
                        + " sold " + (isMysql ? "datetime" : "timestamp") + ", " + order
                        + " smallint, foreign key (written_by) references author (id))");
        jdbc.execute("alter table author add foreign key (best_id) references books (book_no)");
        jdbc.execute(
                "create table tb_loan (book_id int not null, reader char(8) not null, primary key (book_id, reader),"
                        + " foreign key (book_id) references books (book_no))");
        store = Stores.of(context);
    }

    @AfterEach
    void stop() {
        context.close();
    }

    private void assertHolds(Table table) {
        Fields fields = new Fields();
        List<Map<String, Object>> rows = table.rows().stream().map(Row::values).toList();
        assertThat(JavaValues.difference(rows, store.read(table.model(), fields.add(rows))))
                .isEmpty();
    }

    private String refusal(Table... background) {
        StoreException refusal = assertThrows(StoreException.class, () -> store.reset(List.of(background)));
        return refusal.line() + ": " + refusal.getMessage();
    }

    @ParameterizedTest
    @CsvSource({"\"PUBLIC\".\"AUTHOR\", 1", "shop, 0"})
    void aTableWaitsOnlyForAnotherStoresTableThatItLeadsTo(String others, int half) {
        start("h2");
        jdbc.execute("create table fine (id int primary key, book_id int references books (book_no))");
        Table fines = table("Fine", "{'_id':1}");
        assertThat(new TableStore(context)
                        .aroundTheOthers(List.of(fines), List.of(others))
                        .get(half))
                .containsExactly(fines);
    }

    @OnEachDatabase
    void rowsKeepTheirIdsThroughACycleAndNewOnesComeAfter(String database) {
        start(database);
        store.reset(List.of(BOOKS, AUTHORS));
        jdbc.update("insert into tb_loan values (30, 'cy')");
        store.reset(List.of(BOOKS, AUTHORS));

        assertHolds(AUTHORS);
        assertHolds(BOOKS);
        assertThat(jdbc.queryForList("select reader from tb_loan")).isEmpty();
        assertThat(jdbc.queryForObject("select written_by from books", Long.class))
                .isEqualTo(7);
        jdbc.update("insert into author (full_name) values ('New')");
        assertThat(jdbc.queryForObject("select max(id) from author", Long.class))
                .isEqualTo(9);
    }

    @OnEachDatabase
    void aChangeIsSeen(String database) {
        start(database);
        store.reset(List.of(AUTHORS, BOOKS));
        jdbc.update("update author set active = false, home_city = null");

        Map<String, Object> first = store.read(
                        model("Author"), new Fields().add(AUTHORS.rows().get(0).values()))
                .get(0);

        assertThat(JavaValues.difference(json("{'active':true}"), first)).isPresent();
        assertThat(JavaValues.difference(json("{'home':{'city':'Tartu'}}"), first))
                .isPresent();
    }

    @OnEachDatabase
    void aNamedTableHasACompositeKey(String database) {
        start(database);
        Model loans = new Model("Loan", "Loans", null, "book")
                .keyedBy("book", "reader")
                .inTable("tb_loan");
        Table table = new Table(
                loans, 1, table("Loan", "{'book':'@Book 30','reader':'cy'}").rows());

        store.reset(List.of(table, AUTHORS, BOOKS));

        assertHolds(table);
        assertThat(store.generatesIds(loans)).isFalse();
        assertThat(store.generatesIds(model("Author"))).isTrue();
    }

    @OnEachDatabase
    void aMistakeNamesItsLineAndTheNearNames(String database) {
        start(database);
        Model injected = model("Loan").inTable("tb_loan; drop table books");

        assertThat(refusal(table("Autor")))
                .startsWith("10: the database has no table autor for $Autors; did you mean 'author'?");
        assertThat(refusal(new Table(injected, 3, List.of()))).startsWith("3: the database has no table tb_loan; drop");
        assertThat(refusal(table("Author", "{'_id':1,'fulName':'A'}")))
                .isEqualTo("10: the table author has no column for 'fulName'; did you mean 'full_name'?");
        assertThat(refusal(table("Author", "{'_id':1}"))).startsWith("11: this row cannot be stored in author: ");
        assertThat(refusal(table("Book", "{'_id':1,'printed':'soon'}")))
                .startsWith("11: books.printed: string \"soon\" does not fit");
        assertThat(refusal(
                        table("Author", "{'_id':1,'fullName':'A'}"),
                        table("Book", "{'_id':1,'writer':'@Author 1','price':1.231}")))
                .startsWith("11: books.price did not survive being stored");
    }

    @ParameterizedTest
    @ValueSource(strings = {"h2", "hsqldb", "postgresql"})
    void aSequenceThatTheApplicationDrawsFromMovesOn(String database) {
        start(database);
        jdbc.execute("create sequence books_seq start with 1");
        jdbc.execute("create sequence invoice_number start with 1");
        String draw = database.equals("postgresql") ? "select nextval('%s')" : "values (next value for %s)";

        store.reset(List.of(AUTHORS, BOOKS));

        assertThat(jdbc.queryForObject(draw.formatted("books_seq"), Long.class)).isEqualTo(31);
        assertThat(jdbc.queryForObject(draw.formatted("invoice_number"), Long.class))
                .isOne();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "h2         | id uuid primary key, extra json, tags varchar(9) array, mood enum('SAD'), made timestamp with time zone, scan blob",
                "postgresql | id uuid primary key, extra jsonb, tags text[], mood mood, made timestamptz, scan bytea",
                "mysql      | id binary(16) primary key, extra json, tags json, mood enum('SAD'), made datetime(3), scan blob"
            })
    void aDatabasesOwnTypesAreWrittenAsInJson(String database, String columns) {
        start(database);
        if (database.equals("postgresql")) {
            jdbc.execute("create type mood as enum ('SAD')");
        }
        jdbc.execute("create table thing (" + columns + ")");
        Table things = table(
                "Thing",
                "{'_id':'6f1c2a34-0000-4000-8000-00000000abcd','extra':{'a':[1,'2']},'tags':['a,b','\\\"'],"
                        + "'mood':'SAD','made':'2024-03-02T09:00:00+02:00','scan':'AAEC'}");

        store.reset(List.of(things));

        assertHolds(things);
        assertThat(store.unusedId(things.model()).toString()).hasSize(36);
    }
}
