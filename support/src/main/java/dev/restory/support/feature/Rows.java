package dev.restory.support.feature;

import dev.restory.support.data.Repository;
import dev.restory.support.data.Scope;
import dev.restory.support.data.Values;
import dev.restory.support.json.FieldPath;
import dev.restory.support.json.Json;
import dev.restory.support.store.Model;
import dev.restory.support.store.Row;
import dev.restory.support.store.StoreException;
import dev.restory.support.store.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A Background's table as it is written. */
public final class Rows {

    private final int line;
    private final Model model;
    private final List<List<String>> columns;
    private final List<Written> rows = new ArrayList<>();

    private record Written(int line, List<Object> cells) {}

    private Rows(int line, Model model, String... columns) {
        this.line = line;
        this.model = model;
        this.columns = Arrays.stream(columns)
                .map(column -> List.of(column.split("\\.")))
                .toList();
    }

    public static Rows rows(int line, Model model, String... columns) {
        return new Rows(line, model, columns);
    }

    public Rows row(int rowLine, Object... cells) {
        rows.add(new Written(rowLine, Arrays.asList(cells)));
        return this;
    }

    /** Adds rows that are too many to be written as code: each is its line, then its cells in the bulk form. */
    public Rows bulk(String... chunks) {
        for (Object encoded : Json.copyOfArray(Json.parse(String.join("", chunks)))) {
            List<Object> row = Json.copyOfArray(encoded);
            row((Integer) row.get(0), row.stream().skip(1).map(Values::decode).toArray());
        }
        return this;
    }

    public Model model() {
        return model;
    }

    /** An object with a null for each column. */
    public Object shape() {
        Object shape = Map.of();
        for (List<String> column : columns) {
            shape = FieldPath.with(shape, column, null);
        }
        return shape;
    }

    void reserve(Scope scope) {
        Repository repository = scope.data().of(model);
        rows.forEach(row -> repository.save(id(row, scope), Map.of()));
    }

    Table load(Scope scope) {
        Repository repository = scope.data().of(model);
        List<Row> loaded = new ArrayList<>();
        for (Written row : rows) {
            Map<String, Object> document = new LinkedHashMap<>();
            for (int i = 0; i < columns.size(); i++) {
                Object value = cell(row, i, scope);
                List<String> column = columns.get(i);
                if (value != Json.ABSENT) {
                    document.put(
                            column.get(0),
                            FieldPath.with(document.get(column.get(0)), column.subList(1, column.size()), value));
                }
            }
            Object id = id(row, scope);
            repository.save(id, scope.data().folded(model, document));
            loaded.add(new Row(row.line(), repository.stored(id)));
        }
        return new Table(model, line, loaded);
    }

    private Object id(Written row, Scope scope) {
        List<String> key = model.keyFields().isEmpty() ? List.of(model.idField()) : model.keyFields();
        Object fields = Map.of();
        for (int i = 0; i < columns.size(); i++) {
            if (key.contains(columns.get(i).get(0))) {
                fields = FieldPath.with(fields, columns.get(i), cell(row, i, scope));
            }
        }
        return Repository.idOf(model, (Map<?, ?>) fields);
    }

    private static Object cell(Written row, int column, Scope scope) {
        try {
            return Values.json(scope.evaluate(row.cells().get(column)));
        } catch (IllegalArgumentException e) {
            throw new StoreException(row.line(), e.getMessage(), e);
        }
    }
}
