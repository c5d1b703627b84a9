package dev.restory.support.draft;

import dev.restory.support.Rehearsal;
import dev.restory.support.data.Password;
import dev.restory.support.draft.Property.Kind;
import dev.restory.support.json.Json;
import dev.restory.support.store.Fields;
import dev.restory.support.store.JavaValues;
import dev.restory.support.store.Model;
import dev.restory.support.store.Reference;
import dev.restory.support.store.Row;
import dev.restory.support.store.StoreException;
import dev.restory.support.store.Stored;
import dev.restory.support.store.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The Background of a draft: the tables that come with the actors, and made-up rows for every other model. */
final class World {

    /** The line by which a store names a made-up table. It is past those of any feature. */
    private static final int FIRST_LINE = 10_000_000;

    private final Rehearsal rehearsal;
    private final boolean encodesPasswords;
    private final List<Entity> entities = new ArrayList<>();
    private final Set<Entity> given = new HashSet<>();
    private final Set<Entity> emptied = new HashSet<>();
    private final Map<Entity, List<Map<String, Object>>> extras = new HashMap<>();
    private final Map<Doc, Map<String, Object>> rows = new LinkedHashMap<>();
    private final List<String> notes = new ArrayList<>();
    private final List<Table> shared;

    World(Rehearsal rehearsal, List<Entity> found, boolean encodesPasswords) {
        this.rehearsal = rehearsal;
        this.encodesPasswords = encodesPasswords;
        shared = rehearsal.start().stream()
                .filter(table -> !table.rows().isEmpty())
                .toList();
        shared.forEach(table -> entities.add(adopt(table, found)));
        given.addAll(entities);
        found.forEach(entity -> addAfterItsParents(entity, found, new HashSet<>()));
        entities.replaceAll(entity -> entity.without(it -> it.single().kind() == Kind.REFERENCE
                && entity(it.single().target()).isEmpty()));
        entities.stream()
                .filter(entity -> !given.contains(entity) && isMadeByALifecycle(entity))
                .forEach(emptied::add);
        settle();
    }

    /** The feature's names and columns count, and the application's class adds what it knows of them. */
    private static Entity adopt(Table table, List<Entity> found) {
        Model model = table.model();
        Optional<Entity> known = found.stream()
                .filter(it -> model.type() != null
                        ? it.key().endsWith(model.type())
                        : it.key().equalsIgnoreCase(model.table()) || it.name().equalsIgnoreCase(model.name()))
                .findFirst();
        Function<String, Property> column = name -> asWritten(
                name,
                known.flatMap(it -> it.column(name)).orElse(null),
                table.rows().stream().map(row -> row.values().get(name)).toList());
        List<Property> columns = table.rows().stream()
                .flatMap(row -> row.values().keySet().stream())
                .distinct()
                .filter(name -> !name.equals(model.idField()))
                .map(column)
                .toList();
        return new Entity(known.map(Entity::key).orElse(model.name()), model, column.apply(model.idField()), columns);
    }

    /** A feature may name only some fields of an object, and write a wrapper as the value in it. {@code known} may be null. */
    private static Property asWritten(String name, Property known, List<Object> cells) {
        List<String> keys = cells.stream()
                .flatMap(cell -> Json.copyOfObject(cell).keySet().stream())
                .distinct()
                .toList();
        if (keys.isEmpty()) {
            return known == null || known.kind() == Kind.OBJECT
                    ? new Property(name, Kind.TEXT, Property.Rules.NONE)
                    : known.named(name);
        }
        List<Property> fields = keys.stream()
                .map(key -> asWritten(
                        key,
                        Stream.ofNullable(known)
                                .flatMap(it -> it.fields().stream())
                                .filter(it -> Words.letters(it.name()).equals(Words.letters(key)))
                                .findFirst()
                                .orElse(null),
                        cells.stream()
                                .map(cell -> Json.copyOfObject(cell).get(key))
                                .toList()))
                .toList();
        return new Property(name, Kind.OBJECT, Property.Rules.NONE, fields, List.of(), null);
    }

    private void addAfterItsParents(Entity entity, List<Entity> found, Set<Entity> open) {
        if (!entities.contains(entity) && open.add(entity)) {
            found.stream()
                    .filter(parent -> refersTo(entity, parent))
                    .forEach(parent -> addAfterItsParents(parent, found, open));
            entities.add(entity);
        }
    }

    static boolean refersTo(Entity from, Entity to) {
        return from.leaves().stream()
                .anyMatch(column -> to.key().equals(column.single().target()));
    }

    /** The one companion of a document with states belongs to some of those states, and a made-up one may contradict them. */
    private boolean isMadeByALifecycle(Entity entity) {
        return entities.stream().noneMatch(other -> refersTo(other, entity))
                && entity.columns().stream()
                        .filter(it -> it.rules().has("OneToOne"))
                        .flatMap(it -> entity(it.target()).stream())
                        .anyMatch(parent -> parent.columns().stream().anyMatch(Property::isNamedAsAState));
    }

    /** Parents come before their children. */
    List<Entity> entities() {
        return entities;
    }

    Optional<Entity> entity(String key) {
        return entities.stream().filter(entity -> entity.key().equals(key)).findFirst();
    }

    /** Whether its table comes with the actors. */
    boolean isGiven(Entity entity) {
        return given.contains(entity);
    }

    /** What could not be stored. */
    List<String> notes() {
        return notes;
    }

    /** The made-up rows as a feature writes them. */
    Snapshot madeUp() {
        return new Snapshot(rows);
    }

    /** Gives models further rows, each with these values, in place of those that an earlier call gave. */
    void extend(Map<Entity, List<Map<String, Object>>> more) {
        extras.clear();
        extras.putAll(more);
        settle();
    }

    /** Leaves out what the store refuses, until it takes the rest. */
    private void settle() {
        while (true) {
            makeUp();
            Entity reading = null;
            try {
                start();
                for (Entity entity : entities) {
                    reading = entity;
                    read(entity);
                }
                return;
            } catch (StoreException e) {
                Entity culprit =
                        reading != null ? reading : e.line() >= FIRST_LINE ? entities.get(e.line() - FIRST_LINE) : null;
                if (culprit == null || given.contains(culprit)) {
                    throw e;
                }
                weaken(culprit, e.getMessage());
            }
        }
    }

    private void weaken(Entity entity, String problem) {
        Entity named = entity.without(column -> !column.rules().isRequired()
                && Pattern.compile("[.'\"]" + Pattern.quote(column.name()) + "\\b")
                        .matcher(problem)
                        .find());
        Entity lean = named.columns().size() < entity.columns().size()
                ? named
                : entity.without(column ->
                        !column.rules().isRequired() && column.single().kind() == Kind.REFERENCE);
        if (lean.columns().size() < entity.columns().size()) {
            entities.set(entities.indexOf(entity), lean);
            notes.add(entity.plural() + " lacks columns, since the made-up rows could not be stored: "
                    + Words.oneLine(problem));
        } else if (emptied.add(entity)) {
            notes.add(entity.plural() + " has no rows, since the made-up ones could not be stored: "
                    + Words.oneLine(problem));
        } else {
            entities.remove(entity);
            entities.replaceAll(other ->
                    other.without(column -> entity.key().equals(column.single().target())));
        }
    }

    private List<Doc> docsOf(Entity entity) {
        if (given.contains(entity)) {
            return shared.get(entities.indexOf(entity)).rows().stream()
                    .map(row -> new Doc(entity, entity.model().idIn(row.values())))
                    .toList();
        }
        int count = emptied.contains(entity)
                ? 0
                : 2 + extras.getOrDefault(entity, List.of()).size();
        return IntStream.range(0, count)
                .mapToObj(variant -> new Doc(entity, idOf(entity, variant)))
                .toList();
    }

    /** Each model has ids of its own, so that one which is mixed up with another's shows. */
    private Object idOf(Entity entity, int variant) {
        int place = entities.indexOf(entity);
        return entity.id().kind() == Kind.WHOLE
                ? (Object) (place * 10L + variant + 1)
                : cell(entity, entity.id(), variant);
    }

    private void makeUp() {
        rows.clear();
        for (Entity entity : entities) {
            List<Doc> docs = given.contains(entity) ? List.of() : docsOf(entity);
            for (int variant = 0; variant < docs.size(); variant++) {
                Map<String, Object> row = new LinkedHashMap<>(
                        Map.of(entity.id().name(), docs.get(variant).id()));
                for (Property column : entity.columns()) {
                    row.put(column.name(), cell(entity, column, variant));
                }
                row.putAll(variant < 2 ? Map.of() : extras.get(entity).get(variant - 2));
                rows.put(docs.get(variant), row);
            }
        }
    }

    /** Both children have the first parent, so that one row has a list to show and the other can be removed. */
    private Object cell(Entity entity, Property column, int variant) {
        boolean isExclusive = column.rules().has("OneToOne", "OneToMany", "Unique");
        if (column.single().kind() == Kind.REFERENCE) {
            Entity parent = entity(column.single().target()).orElseThrow();
            boolean isLater = entities.indexOf(parent) >= entities.indexOf(entity);
            List<Doc> docs = isLater && !column.rules().isRequired() ? List.of() : docsOf(parent);
            // The actors' rows differ in what they own, or no answer could show who may see what.
            int place = isExclusive ? variant : given.contains(parent) && variant == 1 && docs.size() > 1 ? 1 : 0;
            List<Doc> own = docs.stream().skip(place).limit(1).toList();
            return column.kind() == Kind.LIST
                    ? variant == 0 ? own : List.of()
                    : own.stream().findFirst().orElse(null);
        } else if (column.kind() == Kind.LIST) {
            return List.of(cell(entity, column.single(), variant));
        } else if (column.kind() == Kind.OBJECT) {
            Map<String, Object> object = new LinkedHashMap<>();
            column.fields().forEach(field -> object.put(field.name(), cell(entity, field, variant)));
            return object;
        } else if (column.isSecret() && column.kind() == Kind.TEXT && encodesPasswords) {
            return new Password(Samples.PASSWORD, rehearsal.target()::passwordEncoding);
        }
        return namedBy(column.name())
                .filter(parent ->
                        !parent.equals(entity) && column.kind() == parent.id().kind() && column != entity.id())
                .flatMap(parent -> docsOf(parent).stream().findFirst())
                .map(Doc::id)
                .orElseGet(() -> new Samples(
                                entity.name(), entities.indexOf(entity), variant < 2 ? variant : variant + 2, false)
                        .of(column));
    }

    /** The model whose id a name such as {@code ownerId} or {@code tagIds} holds. */
    Optional<Entity> namedBy(String name) {
        return Words.fits(name, ".+ids?") ? called(Words.letters(name).replaceFirst("ids?$", "")) : Optional.empty();
    }

    /** The model that a word stands for: by its name, by the name of a reference to it, or by the end of its name. */
    Optional<Entity> called(String word) {
        String letters = Words.letters(Words.singular(word));
        Stream<Entity> byReference = entities.stream()
                .flatMap(it -> it.columns().stream())
                .filter(column -> Words.letters(Words.singular(column.name())).equals(letters))
                .flatMap(column -> entity(column.single().target()).stream());
        return Stream.of(
                        entities.stream().filter(it -> Words.letters(it.name()).equals(letters)),
                        byReference,
                        entities.stream()
                                .filter(it -> letters.length() > 2
                                        && Words.letters(it.name()).endsWith(letters)))
                .flatMap(Function.identity())
                .findFirst();
    }

    /** Stores the Background anew. */
    void start() {
        rehearsal.start();
        List<Table> tables = new ArrayList<>(shared);
        for (Entity entity : entities.subList(shared.size(), entities.size())) {
            int line = FIRST_LINE + entities.indexOf(entity);
            tables.add(new Table(
                    entity.model(),
                    line,
                    madeUp().docsOf(entity).stream()
                            .map(doc -> new Row(line, Json.copyOfObject(Password.encodedIn(stored(rows.get(doc))))))
                            .toList()));
        }
        rehearsal.target().store().reset(tables);
    }

    private static Object stored(Object value) {
        if (value instanceof Map<?, ?> object) {
            Map<String, Object> fields = Json.copyOfObject(object);
            fields.values().removeIf(Objects::isNull);
            fields.replaceAll((name, field) -> stored(field));
            return fields;
        }
        return value instanceof List<?> items
                ? items.stream().map(World::stored).toList()
                : value instanceof Doc doc ? new Reference(doc.entity().model(), doc.id()) : value;
    }

    Snapshot read() {
        Map<Doc, Map<String, Object>> all = new LinkedHashMap<>();
        entities.forEach(entity -> all.putAll(read(entity)));
        return new Snapshot(all);
    }

    private Map<Doc, Map<String, Object>> read(Entity entity) {
        Map<String, Object> shape = new LinkedHashMap<>(Map.of(entity.id().name(), 0));
        entity.columns().forEach(column -> shape.put(column.name(), shape(column)));
        Map<Doc, Map<String, Object>> found =
                new TreeMap<>(Comparator.comparing((Doc doc) -> "%40s".formatted(Json.text(doc.id()))));
        for (Map<String, Object> stored : rehearsal.target().store().read(entity.model(), new Fields().add(shape))) {
            Doc doc = new Doc(entity, JavaValues.toJson(entity.model().idIn(stored)));
            Map<String, Object> row = new LinkedHashMap<>(Map.of(entity.id().name(), doc.id()));
            entity.columns()
                    .forEach(column ->
                            row.put(column.name(), withDocs(column, JavaValues.toJson(stored.get(column.name())))));
            if (!(stored instanceof Stored.Hidden)) {
                found.put(doc, row);
            }
        }
        return found;
    }

    private Object shape(Property column) {
        Map<String, Object> fields = new LinkedHashMap<>();
        column.single().fields().forEach(field -> fields.put(field.name(), shape(field)));
        return entity(column.single().target())
                .<Object>map(parent -> new Reference(parent.model(), 0))
                .orElse(fields);
    }

    private Object withDocs(Property column, Object json) {
        if (json instanceof Map && column.kind() == Kind.OBJECT) {
            Map<String, Object> object = Json.copyOfObject(json);
            column.fields().forEach(field -> object.put(field.name(), withDocs(field, object.get(field.name()))));
            return object;
        } else if (json instanceof Map<?, ?> wrapper && wrapper.size() == 1 && column.kind() == Kind.TEXT) {
            return wrapper.values().iterator().next();
        } else if (json instanceof List<?> items && column.single().kind() == Kind.REFERENCE) {
            return items.stream()
                    .sorted(Comparator.comparing(id -> "%40s".formatted(Json.text(id))))
                    .map(id -> withDocs(column.single(), id))
                    .toList();
        }
        return json == null || json == Json.ABSENT
                ? null
                : entity(column.target())
                        .<Object>map(parent -> new Doc(parent, json))
                        .orElse(json);
    }
}
