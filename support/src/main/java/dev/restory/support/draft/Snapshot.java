package dev.restory.support.draft;

import dev.restory.support.json.Json;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.util.StringUtils;

/** The stored rows at one moment. A value is JSON, in which a reference is a {@link Doc}. */
record Snapshot(Map<Doc, Map<String, Object>> rows) {

    private static final int DEEPEST = 2;

    List<Doc> docsOf(Entity entity) {
        return rows.keySet().stream().filter(doc -> doc.entity().equals(entity)).toList();
    }

    /** Null if there is no such row or value. */
    Object value(Doc doc, String column) {
        Object value = rows.get(doc);
        for (String field : column.split("\\.")) {
            value = value instanceof Map<?, ?> object ? object.get(field) : null;
        }
        return value;
    }

    /** Whether one of a row's columns refers to another row. */
    boolean refers(Doc from, Doc to) {
        return leadsTo(rows.get(from), to);
    }

    /** A value and all that it leads to, each by its expression. The nearest come first. */
    Map<String, Object> reach(String name, Object value) {
        Map<String, Object> reached = new LinkedHashMap<>(Collections.singletonMap(name, value));
        Map<String, Object> level = Map.copyOf(value == null ? Map.of() : reached);
        for (int depth = 0; depth <= DEEPEST; depth++) {
            Map<String, Object> next = new LinkedHashMap<>();
            level.forEach((path, part) -> Json.copyOfObject(part instanceof Doc doc ? rows.get(doc) : part)
                    .forEach((field, inner) -> {
                        if (field.matches("[A-Za-z_]\\w*")) {
                            next.put(path + "." + field, inner);
                        }
                    }));
            reached.putAll(next);
            level = next;
        }
        return reached;
    }

    /** The lists of rows that belong to one, each by its expression: its own lists, its children and their children. */
    Map<String, List<Doc>> relatives(String name, Doc doc, Collection<Entity> entities) {
        Map<String, List<Doc>> lists = new LinkedHashMap<>();
        for (Property column : doc.entity().leaves()) {
            if (column.kind() == Property.Kind.LIST && column.single().kind() == Property.Kind.REFERENCE) {
                lists.put(
                        name + "." + column.name(),
                        Json.copyOfArray(value(doc, column.name())).stream()
                                .map(Doc.class::cast)
                                .toList());
            }
        }
        for (Entity child : entities) {
            for (Property column : child.columns()) {
                String lookUp = child.plural() + ".findAllBy" + StringUtils.capitalize(column.name());
                if (doc.entity().key().equals(column.single().target())) {
                    lists.put(
                            lookUp + "(" + name + ")",
                            docsOf(child).stream()
                                    .filter(it -> leadsTo(value(it, column.name()), doc))
                                    .toList());
                }
            }
        }
        for (Entity child : entities) {
            for (Property column : child.columns()) {
                entities.stream()
                        .filter(parent -> parent.key().equals(column.target()))
                        .flatMap(parent -> parent.columns().stream())
                        .filter(further -> doc.entity().key().equals(further.target()))
                        .forEach(further -> lists.put(
                                child.plural() + ".findAllBy" + StringUtils.capitalize(column.name())
                                        + StringUtils.capitalize(further.name()) + "(" + name + ")",
                                docsOf(child).stream()
                                        .filter(it -> value(it, column.name()) instanceof Doc parent
                                                && doc.equals(value(parent, further.name())))
                                        .toList()));
            }
        }
        return lists;
    }

    /** Whether a value is a row, or has it somewhere inside. */
    static boolean leadsTo(Object value, Doc doc) {
        Collection<?> parts =
                value instanceof Map<?, ?> object ? object.values() : value instanceof List<?> list ? list : List.of();
        return doc.equals(value) || parts.stream().anyMatch(part -> leadsTo(part, doc));
    }
}
