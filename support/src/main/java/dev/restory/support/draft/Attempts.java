package dev.restory.support.draft;

import dev.restory.support.draft.Property.Kind;
import dev.restory.support.json.Json;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Makes up the requests to try on a handler, the likeliest first. */
record Attempts(World world, Handler handler, int salt, Snapshot data) {

    private static final int MOST_PLACES = 6;

    /** A way to fill a request in. */
    enum Style {
        /** Every field, with new values, and references to the second row. */
        NEW,
        /** The same with other values, and references to the first row. */
        OTHER,
        PAST_DATES,
        REQUIRED_ONLY,
        WITH_ID,
        /** With a value in place of each inner object that has only that, as Jackson may read it. */
        UNWRAPPED,
        /** With the values of a stored row, as a login or a search needs. */
        KNOWN
    }

    /** The rows that a URI names, and the values of its variables. */
    record Place(Map<String, Doc> docs, Map<String, Object> variables) {}

    /** {@code first} is the row that the first variable has to name, or null. */
    List<Place> places(Doc first) {
        List<Place> places = List.of(new Place(Map.of(), Map.of()));
        for (Property variable : handler.variables()) {
            places = places.stream()
                    .flatMap(place -> filled(place, variable, first))
                    .toList();
        }
        return places.stream()
                .filter(it -> first == null || it.docs().containsValue(first))
                .limit(first == null && handler.variables().size() == 1 ? 3L * MOST_PLACES : MOST_PLACES)
                .toList();
    }

    private Stream<Place> filled(Place place, Property variable, Doc first) {
        List<Entity> entities = entitiesOf(variable);
        if (entities.isEmpty()) {
            return Stream.of(with(
                    place,
                    variable.name(),
                    null,
                    plain(variable, Style.KNOWN, subject(place).orElse(null))));
        }
        List<Doc> docs = entities.stream()
                .flatMap(entity -> data.docsOf(entity).stream())
                .filter(doc -> first == null || !place.docs().isEmpty() || doc.equals(first))
                .toList();
        Predicate<Doc> isRelated = doc -> place.docs().values().stream()
                .anyMatch(earlier -> data.refers(doc, earlier) || data.refers(earlier, doc));
        boolean mustBeRelated =
                place.docs().values().stream().anyMatch(earlier -> World.refersTo(entities.get(0), earlier.entity()));
        return docs.stream()
                .filter(doc -> !mustBeRelated || isRelated.test(doc))
                .map(doc -> with(place, variable.name(), doc, data.value(doc, keyOf(doc.entity(), variable.name()))))
                .filter(it -> it.variables().get(variable.name()) != null);
    }

    private static Place with(Place place, String name, Doc doc, Object value) {
        Place next = new Place(new LinkedHashMap<>(place.docs()), new LinkedHashMap<>(place.variables()));
        next.variables().put(name, value);
        Stream.ofNullable(doc).forEach(it -> next.docs().put(name, it));
        return next;
    }

    /** The column by which a variable names a row. */
    static String keyOf(Entity entity, String variable) {
        return Stream.of(variable, variable.replaceFirst("(?i)^" + entity.name(), ""))
                .flatMap(name -> entity.column(name).stream())
                .filter(column -> column.kind() != Kind.REFERENCE && !Words.fits(variable, ".*id"))
                .findFirst()
                .orElse(entity.id())
                .name();
    }

    /** Where its names do not tell, each model is tried: the ids of two differ, so only the right one is found. */
    private List<Entity> entitiesOf(Property variable) {
        String before = handler.path()
                .substring(0, handler.path().indexOf("{" + variable.name() + "}"))
                .replaceAll("/$|.*/(?=.)", "");
        boolean isAnId = Words.fits(variable.name(), ".*id");
        Optional<Entity> named = world.namedBy(variable.name()).or(() -> world.called(before));
        Stream<Entity> likely = Stream.concat(ofTheController().stream(), world.entities().stream())
                .distinct();
        if (isAnId) {
            return named.map(List::of)
                    .orElseGet(
                            () -> likely.filter(it -> (it.id().kind() == Kind.WHOLE) == (variable.kind() == Kind.WHOLE))
                                    .toList());
        }
        return Stream.concat(named.stream(), likely)
                .filter(entity -> variable.kind() == Kind.TEXT
                        && Words.fits(variable.name(), ".*(slug|code|key|name|email|login|number|isbn|sku)"))
                .filter(entity ->
                        !keyOf(entity, variable.name()).equals(entity.id().name())
                                || entity.column(variable.name()).isPresent())
                .limit(1)
                .toList();
    }

    private Optional<Entity> ofTheController() {
        return world.called(Drafter.topicOf(handler.controller()).replaceFirst("V\\d+$", ""));
    }

    /** The model whose fields the request seems to have. */
    private Optional<Entity> subject(Place place) {
        List<Property> fields = new ArrayList<>(handler.parameters());
        Stream.ofNullable(handler.body())
                .flatMap(body -> body.single().fields().stream())
                .forEach(field -> {
                    fields.add(field);
                    fields.addAll(field.fields());
                });
        fields.addAll(handler.variables());
        Stream<Entity> near = Stream.concat(
                ofTheController().stream(), place.docs().values().stream().map(Doc::entity));
        return Stream.concat(near, world.entities().stream())
                .max(Comparator.comparing(entity -> fields.stream()
                        .filter(it -> entity.column(it.name()).isPresent())
                        .count()));
    }

    Attempt make(Place place, Style style, String actor) {
        Entity subject = subject(place).orElse(null);
        Map<String, Object> parameters = new LinkedHashMap<>();
        for (Property parameter : handler.parameters()) {
            if (parameter.rules().isRequired()
                    || !handler.isSafe()
                            && style != Style.REQUIRED_ONLY
                            && !Words.fits(parameter.name(), "page|size|id")) {
                parameters.put(
                        parameter.name(),
                        value(parameter, handler.isSafe() && style == Style.NEW ? Style.KNOWN : style, subject, place));
            }
        }
        Map<String, Object> headers = new LinkedHashMap<>();
        handler.headers().forEach(header -> headers.put(header.name(), plain(header, style, subject)));
        Object body = handler.body() == null
                ? Json.ABSENT
                : handler.body().kind() == Kind.UNKNOWN ? Map.of() : value(handler.body(), style, subject, place);
        return new Attempt(handler, actor, place.docs(), place.variables(), parameters, headers, body);
    }

    /** The optional parameters of a query that may be worth a case each: a filter by a column, or a page. */
    List<Map<String, Object>> options(Place place) {
        Entity subject = subject(place).orElse(null);
        List<Map<String, Object>> options = new ArrayList<>();
        Map<String, Object> page = new LinkedHashMap<>();
        for (Property parameter : handler.parameters()) {
            if (Words.fits(parameter.name(), "page(no|num|number|size)?|size|limit|offset")) {
                page.put(parameter.name(), 1);
            } else if (!parameter.rules().isRequired()) {
                options.add(Map.of(parameter.name(), value(parameter, Style.KNOWN, subject, place)));
            }
        }
        Stream.of(page).filter(it -> !it.isEmpty()).forEach(options::add);
        return handler.isSafe() ? options : List.of();
    }

    private Object value(Property field, Style style, Entity subject, Place place) {
        boolean isObject = field.single().kind() == Kind.OBJECT;
        if (isObject
                && style == Style.UNWRAPPED
                && field != handler.body()
                && field.single().fields().stream()
                                .filter(it -> !Words.fits(it.name(), "id"))
                                .count()
                        == 1) {
            Object inner =
                    value(field.single().fields().get(field.single().fields().size() - 1), style, subject, place);
            return field.kind() == Kind.LIST ? List.of(inner) : inner;
        }
        Optional<Doc> row = (isObject ? world.called(field.name()) : world.namedBy(field.name()))
                .filter(entity -> field != handler.body()
                        && !(isObject && entity.equals(subject))
                        && (!isObject || isAReference(field.single(), entity, subject)))
                .flatMap(entity -> rowOf(entity, style, place));
        Object single = row.map(doc -> isObject ? copyOf(doc, field.single(), style, place) : doc.id())
                .orElseGet(() -> isObject
                        ? object(field.single(), style, subject, place)
                        : plain(field.single(), style, subject));
        return field.kind() == Kind.LIST ? List.of(single) : single;
    }

    /** Children that come with their parent are new, and anything else is a row that exists. */
    private static boolean isAReference(Property object, Entity entity, Entity subject) {
        return subject == null
                || !World.refersTo(entity, subject)
                || World.refersTo(subject, entity)
                || object.fields().size() == 1
                        && Words.fits(object.fields().get(0).name(), "id");
    }

    private Optional<Doc> rowOf(Entity entity, Style style, Place place) {
        List<Doc> docs = data.docsOf(entity);
        return place.docs().values().stream()
                .filter(docs::contains)
                .findFirst()
                .or(() -> docs.stream()
                        .skip(style == Style.NEW && docs.size() > 1 ? 1 : 0)
                        .findFirst());
    }

    private Object copyOf(Doc doc, Property object, Style style, Place place) {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (Property field : object.fields()) {
            Object stored = doc.entity()
                    .column(field.name())
                    .map(column -> data.value(doc, column.name()))
                    .orElse(null);
            if (stored != null && !field.isSecret() && !(stored instanceof Doc) && !(stored instanceof List)) {
                fields.put(field.name(), stored);
            } else if (field.rules().isRequired()) {
                fields.put(field.name(), value(field, style, doc.entity(), place));
            }
        }
        return fields;
    }

    private Object object(Property object, Style style, Entity subject, Place place) {
        Entity own = world.called(object.name()).orElse(subject);
        Map<String, Object> fields = new LinkedHashMap<>();
        for (Property field : object.fields()) {
            boolean isId = Words.fits(field.name(), "id")
                    || own != null
                            && own.id().kind() != Kind.TEXT
                            && own.id().name().equals(field.name());
            boolean isChildren = field.kind() == Kind.LIST
                    && field.single().fields().size() > 3
                    && own != null
                    && world.called(field.name())
                            .filter(child -> World.refersTo(child, own))
                            .isPresent();
            if (isId && (field.rules().isRequired() || style == Style.WITH_ID)) {
                Optional<Object> named = place.docs().values().stream()
                        .filter(doc -> doc.entity().equals(own))
                        .map(Doc::id)
                        .findFirst();
                fields.put(
                        field.name(),
                        named.orElseGet(() -> field.kind() == Kind.WHOLE ? 777 : plain(field, Style.NEW, own)));
            } else if (isChildren
                    && !field.rules().has("NotEmpty")
                    && field.rules().isRequired()) {
                fields.put(field.name(), List.of());
            } else if (field.rules().isRequired()
                    || !isId
                            && style != Style.REQUIRED_ONLY
                            && !Words.fits(field.name(), "(created|updated|modified).*")) {
                fields.put(field.name(), value(field, style, own, place));
            }
        }
        return fields;
    }

    private Object plain(Property field, Style style, Entity subject) {
        Optional<Object> known = Optional.ofNullable(subject)
                .filter(it -> style == Style.KNOWN && !field.isSecret())
                .flatMap(it -> it.column(field.name())
                        .flatMap(column ->
                                data.docsOf(it).stream().findFirst().map(doc -> data.value(doc, column.name()))))
                .map(value -> value instanceof Doc doc ? doc.id() : value)
                .filter(value -> !(value instanceof List) && !(value instanceof Map));
        return known.orElseGet(() -> new Samples(
                        subject == null ? "" : subject.name(),
                        salt,
                        style == Style.OTHER ? 3 : 2,
                        style == Style.PAST_DATES)
                .of(field));
    }
}
