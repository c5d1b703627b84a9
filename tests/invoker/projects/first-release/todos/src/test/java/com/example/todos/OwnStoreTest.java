package com.example.todos;

import static org.assertj.core.api.Assertions.assertThat;

import dev.restory.support.Target;
import dev.restory.support.application.ApplicationTarget;
import dev.restory.support.guard.DatabaseGuard;
import dev.restory.support.store.Fields;
import dev.restory.support.store.Model;
import dev.restory.support.store.Reference;
import dev.restory.support.store.Row;
import dev.restory.support.store.Store;
import dev.restory.support.store.StoreException;
import dev.restory.support.store.Table;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Import;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.test.context.ContextConfiguration;
import org.springframework.web.context.WebApplicationContext;

@SpringBootTest(classes = TodosApplication.class, properties = "spring.datasource.url=jdbc:h2:mem:own")
@ContextConfiguration(initializers = DatabaseGuard.class)
@Import(OwnStoreTest.TodoStore.class)
class OwnStoreTest extends TodosScenarios {

    @Autowired
    private WebApplicationContext context;

    @Override
    protected Target target() {
        return ApplicationTarget.of(context);
    }

    @Test
    void theBeanIsTheStore() {
        TodoStore store = context.getBean(TodoStore.class);
        store.model = null;

        startFrom(background());

        assertThat(store.model).isEqualTo(new Model("Todo", "Todos", null, "id"));
    }

    static class TodoStore implements Store {

        private final JdbcTemplate jdbc;
        private Model model;

        TodoStore(JdbcTemplate jdbc) {
            this.jdbc = jdbc;
        }

        @Override
        public void reset(List<Table> background) {
            Table table = background.get(0);
            model = table.model();
            jdbc.update("delete from todo");
            for (Row row : table.rows()) {
                Map<String, Object> todo = row.values();
                if (todo.values().stream().anyMatch(Reference.class::isInstance)) {
                    throw new StoreException(row.line(), "a " + model.name() + " refers to nothing");
                }
                jdbc.update(
                        "insert into todo (id, title, description) values (?, ?, ?)",
                        todo.get(model.idField()),
                        todo.get("title"),
                        todo.get("description"));
            }
            jdbc.execute("alter table todo alter column id restart with 100");
        }

        @Override
        public List<Map<String, Object>> read(Model asked, Fields fields) {
            return jdbc.queryForList("select * from todo").stream()
                    .map(row -> {
                        Map<String, Object> named = new HashMap<>();
                        fields.children().keySet().forEach(name -> named.put(name, row.get(name)));
                        return named;
                    })
                    .toList();
        }
    }
}
