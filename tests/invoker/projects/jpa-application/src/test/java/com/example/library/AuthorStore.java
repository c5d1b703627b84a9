package com.example.library;

import dev.restory.support.store.Fields;
import dev.restory.support.store.Model;
import dev.restory.support.store.Row;
import dev.restory.support.store.Store;
import dev.restory.support.store.Table;
import java.util.List;
import java.util.Map;
import org.springframework.context.annotation.Profile;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;

/** What a project writes when Restory cannot store its data. */
@Component
@Profile("own-store")
class AuthorStore implements Store {

    private final JdbcTemplate jdbc;

    AuthorStore(JdbcTemplate jdbc) {
        this.jdbc = jdbc;
    }

    @Override
    public void reset(List<Table> background) {
        jdbc.update("delete from author");
        for (Row row : background.get(0).rows()) {
            Map<String, Object> author = row.values();
            jdbc.update("insert into author (id, name) values (?, ?)", author.get("id"), author.get("name"));
        }
    }

    @Override
    public List<Map<String, Object>> read(Model model, Fields fields) {
        return jdbc.query(
                "select id, name from author",
                (row, index) -> Map.of("id", row.getLong("id"), "name", row.getString("name")));
    }
}
