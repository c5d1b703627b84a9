package dev.restory.support.store;

import dev.restory.support.json.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Backgrounds in few words. Rows are JSON with single quotes, and {@code '@Plant 7'} is a reference. */
public final class Backgrounds {

    /** The line of every table; its rows follow. */
    public static final int TABLE_LINE = 10;

    private Backgrounds() {}

    public static Model model(String name) {
        return new Model(name, name + "s", null, "_id");
    }

    public static Table table(String name, String... rows) {
        List<Row> made = new ArrayList<>();
        for (String row : rows) {
            made.add(new Row(TABLE_LINE + 1 + made.size(), Json.copyOfObject(json(row))));
        }
        return new Table(model(name), TABLE_LINE, made);
    }

    public static Object json(String text) {
        return withReferences(Json.parse(text.replace('\'', '"')));
    }

    private static Object withReferences(Object json) {
        if (json instanceof String text && text.startsWith("@")) {
            String[] words = text.substring(1).split(" ");
            return new Reference(model(words[0]), Json.parse(words[1]));
        } else if (json instanceof List<?> items) {
            return items.stream().map(Backgrounds::withReferences).toList();
        } else if (json instanceof Map) {
            Map<String, Object> object = Json.copyOfObject(json);
            object.replaceAll((name, value) -> withReferences(value));
            return object;
        }
        return json;
    }
}
