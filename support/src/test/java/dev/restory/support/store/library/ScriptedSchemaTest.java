package dev.restory.support.store.library;

import static dev.restory.support.store.Backgrounds.table;
import static org.assertj.core.api.Assertions.assertThat;

import dev.restory.support.application.Stores;
import dev.restory.support.store.Postgresql;
import dev.restory.support.store.Table;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.jdbc.core.JdbcTemplate;

class ScriptedSchemaTest {

    static final List<Table> BACKGROUND = List.of(
            table("Author", "{'_id':1,'name':'Ann'}", "{'_id':7,'name':'Bo'}"),
            table(
                    "Book",
                    "{'_id':1,'title':'A','author':'@Author 1'}",
                    "{'_id':2,'title':'B','author':'@Author 7'}",
                    "{'_id':60,'title':'C','author':'@Author 7'}"));

    @ParameterizedTest(name = "PostgreSQL: {0}, Flyway: {1}")
    @CsvSource({"false,false", "false,true", "true,false", "true,true"})
    void theBackgroundReplacesItsOwnRowsAndNoOthers(boolean postgresql, boolean flyway) {
        try (var context = Library.application()
                .properties("spring.datasource.url=" + (postgresql ? Postgresql.newDatabase() : "jdbc:h2:mem:library"))
                .properties("restory.disposableDatabase=" + postgresql)
                .run(flyway ? Library.BY_FLYWAY : Library.BY_SCRIPT)) {
            JdbcTemplate jdbc = context.getBean(JdbcTemplate.class);
            jdbc.execute("create table diary (entry int); insert into diary values (42)");
            Stores.of(context).reset(BACKGROUND);
            jdbc.update("insert into loan values (60)");
            Stores.of(context).reset(BACKGROUND);

            assertThat(jdbc.queryForList("select name from author order by id", String.class))
                    .containsExactly("Ann", "Bo");
            assertThat(jdbc.queryForList("select id from book order by id", Long.class))
                    .containsExactly(1L, 2L, 60L);
            assertThat(jdbc.queryForList("select * from loan")).isEmpty();
            assertThat(jdbc.queryForList("select code from language", String.class))
                    .containsExactly("et");
            assertThat(jdbc.queryForList("select entry from diary", Integer.class))
                    .containsExactly(42);

            Library.Book book = new Library.Book();
            book.author = context.getBean(Library.Authors.class).save(new Library.Author());
            assertThat(book.author.id).isGreaterThan(7);
            assertThat(context.getBean(Library.Books.class).save(book).id).isGreaterThan(60);
        }
    }
}
