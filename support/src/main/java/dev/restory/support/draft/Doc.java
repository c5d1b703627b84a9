package dev.restory.support.draft;

import dev.restory.support.json.Json;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Names a row. Two are the same if their ids read the same. */
record Doc(Entity entity, Object id) {

    /** The expression that finds it. */
    String lookUp() {
        return entity.plural() + ".findOne(" + spelled(id) + ")";
    }

    private static String spelled(Object id) {
        if (id instanceof Map<?, ?> parts) {
            return parts.values().stream().map(Doc::spelled).collect(Collectors.joining(", "));
        }
        return id instanceof Number ? Json.text(id) : "'" + Json.text(id).replace("'", "''") + "'";
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Doc doc
                && entity.equals(doc.entity)
                && Json.text(id).equals(Json.text(doc.id));
    }

    @Override
    public int hashCode() {
        return Objects.hash(entity, Json.text(id));
    }
}
