package dev.restory.support.store;

import java.util.List;
import java.util.Map;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;

@Component
class PlantStore implements Store {

    private final JdbcTemplate jdbc;

    PlantStore(JdbcTemplate jdbc) {
        this.jdbc = jdbc;
    }

    @Override
    public void reset(List<Table> background) {
        for (Table table : background) {
            requirePlants(table.model());
            jdbc.update("delete from plant");
            for (Row row : table.rows()) {
                Map<String, Object> plant = row.values();
                jdbc.update(
                        "insert into plant values (?, ?)",
                        plant.get(table.model().idField()),
                        plant.get("name"));
            }
            long next = jdbc.queryForObject("select coalesce(max(id), 0) + 1 from plant", Long.class);
            jdbc.execute("alter table plant alter column id restart with " + next);
        }
    }

    @Override
    public List<Map<String, Object>> read(Model model, Fields fields) {
        requirePlants(model);
        return jdbc.query(
                "select id, name from plant",
                (row, n) -> Map.of(model.idField(), row.getLong("id"), "name", row.getString("name")));
    }

    private static void requirePlants(Model model) {
        if (!model.name().equals("Plant")) {
            throw new StoreException(0, "PlantStore does not store $" + model.plural());
        }
    }
}
