package dev.restory.support.mock.rules;

import dev.restory.support.data.Data;
import dev.restory.support.json.Json;
import dev.restory.support.store.Fields;
import dev.restory.support.store.Model;
import dev.restory.support.store.Reference;
import dev.restory.support.store.Store;
import dev.restory.support.store.Table;
import java.util.List;
import java.util.Map;

/** The mock's data, as a test reads an application's. */
record MockStore(Data data) implements Store {

    @Override
    public void reset(List<Table> background) {
        synchronized (data) {
            data.clear();
            for (Table table : background) {
                Model model = table.model();
                table.rows().forEach(row -> data.of(model).save(model.idIn(row.values()), row.values()));
            }
        }
    }

    @Override
    public List<Map<String, Object>> read(Model model, Fields fields) {
        synchronized (data) {
            return data.of(model).all().values().stream()
                    .map(document -> project(document, fields))
                    .toList();
        }
    }

    private static Map<String, Object> project(Map<?, ?> object, Fields fields) {
        return Json.mapFields(fields.children(), (name, field) -> value(object.get(name), field));
    }

    private static Object value(Object stored, Fields field) {
        if (stored instanceof Reference reference) {
            return reference.id();
        } else if (stored instanceof List<?> items) {
            return items.stream().map(item -> value(item, field)).toList();
        }
        return stored instanceof Map<?, ?> object && !field.children().isEmpty() ? project(object, field) : stored;
    }
}
