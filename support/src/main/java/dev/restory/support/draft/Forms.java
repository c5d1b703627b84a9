package dev.restory.support.draft;

import dev.restory.support.http.Links;
import dev.restory.support.json.Json;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Learns how the API shows each model, from every row that it was seen to show. */
final class Forms {

    /** Stands for a list's order where no column explains it. */
    static final String ANY_ORDER = " ";

    private final World world;
    private final Set<String> taken;
    private final Map<List<Object>, Form> forms = new LinkedHashMap<>();

    /** One set of fields in which a model is shown. */
    static final class Form {

        private final Entity entity;
        private final String wish;

        /** For each field, the expressions that have given its value every time. */
        private final Map<String, List<String>> readings = new LinkedHashMap<>();

        private final Map<List<String>, Form> inner = new HashMap<>();
        private final Map<String, List<Object>> values = new HashMap<>();

        private boolean hasLinks;

        /** The fields that show a stored time in another zone or format. */
        private final Set<String> respelled = new HashSet<>();

        private Form(Entity entity, String wish) {
            this.entity = entity;
            this.wish = wish;
        }

        private Optional<String> reading(String field) {
            return readings.get(field).stream().findFirst();
        }

        private Stream<Form> innerForms() {
            return readings.keySet().stream()
                    .flatMap(field -> reading(field).map(it -> inner.get(List.of(field, it))).stream());
        }

        /** The forms inside it, and then itself. A form may be inside itself, as a category's is. */
        private Set<Form> family() {
            Set<Form> family = new LinkedHashSet<>();
            gather(family, new HashSet<>());
            return family;
        }

        private void gather(Set<Form> family, Set<Form> met) {
            if (met.add(this)) {
                innerForms().forEach(form -> form.gather(family, met));
                family.add(this);
            }
        }

        /** Whether it is the stored document itself. */
        private boolean isPlain() {
            return family().stream().allMatch(Form::hasJustItsColumns);
        }

        private boolean hasJustItsColumns() {
            return respelled.isEmpty()
                    && readings.size() == entity.columns().size() + 1
                    && readings.keySet().stream()
                            .allMatch(field -> reading(field).equals(Optional.of("it." + field)))
                    && entity.columns().stream().noneMatch(Property::isSecret);
        }

        boolean hasLinks() {
            return family().stream().anyMatch(form -> form.hasLinks);
        }

        boolean hasAnUnsortedList() {
            return family().stream()
                    .flatMap(form -> form.readings.keySet().stream().flatMap(field -> form.reading(field).stream()))
                    .anyMatch(it -> it.endsWith(ANY_ORDER));
        }
    }

    /** {@code taken} are the models whose usual form comes with the actors. */
    Forms(World world, Set<String> taken) {
        this.world = world;
        this.taken = taken;
    }

    /** Learns from an object that shows a row. {@code wish} is a name for its form, should that need one. */
    Form learn(Map<?, ?> json, Doc doc, Snapshot data, String wish) {
        Map<String, Object> fields = withoutLinks(json);
        Form form = forms.computeIfAbsent(
                List.of(doc.entity(), Set.copyOf(fields.keySet())), key -> new Form(doc.entity(), wish));
        form.hasLinks |= fields.size() < json.size();

        fields.forEach((field, value) -> {
            List<String> readings = readings(form, field, value, doc, data);
            form.readings.computeIfAbsent(field, key -> readings).retainAll(readings);
            form.values.computeIfAbsent(field, key -> new ArrayList<>()).add(value);
        });
        return form;
    }

    static Map<String, Object> withoutLinks(Map<?, ?> json) {
        Map<String, Object> fields = Json.copyOfObject(json);
        fields.keySet().removeAll(Links.of(json).isEmpty() ? Set.of() : Set.of("_links", "links", "_templates"));
        return fields;
    }

    private List<String> readings(Form form, String field, Object value, Doc doc, Snapshot data) {
        Likeness likeness = new Likeness(data);
        List<String> readings = new ArrayList<>();
        String key = Words.letters(field);
        Function<String, Integer> distance = path ->
                Words.letters(path).equals("it" + key) ? 0 : Words.letters(path).contains(key) ? 1 : 2;
        data.reach("it", doc).entrySet().stream()
                .filter(it -> !"it".equals(it.getKey()) && !Words.fits(it.getKey(), ".*(password|passwd|pwd)"))
                .sorted(Comparator.comparing(it -> distance.apply(it.getKey())))
                .forEach(it -> {
                    boolean isTelling = distance.apply(it.getKey()) < 2 || value != null && !(value instanceof Boolean);
                    if (isTelling && Literals.same(it.getValue(), value)) {
                        if (value instanceof String && !value.equals(it.getValue())) {
                            form.respelled.add(field);
                        }
                        readings.add(it.getKey());
                    } else if (it.getValue() instanceof Doc other
                            && likeness.among(value, List.of(other), 1).isPresent()
                            && !other.equals(doc)) {
                        readings.add(it.getKey());
                        form.inner.put(List.of(field, it.getKey()), learn((Map<?, ?>) value, other, data, field));
                    }
                });
        data.relatives("it", doc, world.entities()).forEach((expression, docs) -> {
            Entity entity = entityOf(expression, doc);
            if (value instanceof Number && Json.equal(value, docs.size())) {
                readings.add(
                        expression.startsWith("$")
                                ? expression.replace(".findAllBy", ".countBy")
                                : expression + ".size()");
            } else if (value instanceof List<?> items) {
                likeness.listed(items, docs).ifPresent(shown -> {
                    List<String> orders = new ArrayList<>(likeness.orders(expression, entity, docs, shown));
                    orders.add(expression + ANY_ORDER);
                    readings.addAll(orders);
                    for (int i = 0; i < shown.size(); i++) {
                        Form item = learn((Map<?, ?>) items.get(i), shown.get(i), data, field);
                        orders.forEach(order -> form.inner.put(List.of(field, order), item));
                    }
                });
                Stream.concat(entity.columns().stream(), Stream.of(entity.id()))
                        .filter(column -> Literals.same(
                                docs.stream()
                                        .map(it -> data.value(it, column.name()))
                                        .toList(),
                                items))
                        .forEach(column -> readings.add(expression + ".![" + column.name() + "]"));
            }
        });
        return readings;
    }

    /** The model of a list that belongs to a row. */
    Entity entityOf(String expression, Doc owner) {
        return world.entities().stream()
                .filter(it -> expression.startsWith(it.plural() + "."))
                .findFirst()
                .or(() -> owner.entity().leaves().stream()
                        .filter(column -> expression.endsWith("." + column.name()))
                        .findFirst()
                        .flatMap(column -> world.entity(column.single().target())))
                .orElseThrow();
    }

    /** A row or a list in a form, which may be null. */
    String shown(String expression, Form form) {
        String term = Literals.term(expression.strip());
        if (form == null || form.isPlain()) {
            return term;
        }
        return "$show(" + term + (nameOf(form).isEmpty() ? "" : ", '" + nameOf(form) + "'") + ")";
    }

    /** The form with the most fields is the usual one, and has no name. */
    private String nameOf(Form form) {
        List<Form> siblings = forms.values().stream()
                .filter(it -> it.entity.equals(form.entity) && !it.isPlain())
                .toList();
        Form usual = Collections.max(siblings, Comparator.comparing(it -> it.readings.size()));
        if (form == usual && !taken.contains(form.entity.name())) {
            return "";
        }
        long namesakes = siblings.subList(0, siblings.indexOf(form)).stream()
                .filter(it -> it.wish.equals(form.wish))
                .count();
        return Words.camel(form.wish) + (namesakes == 0 ? "" : namesakes + 1);
    }

    /** The Background's steps for these forms and those inside them. {@code mentioned} gets the models that they read. */
    List<Claim> claims(Collection<Form> used, Set<Entity> mentioned) {
        Set<Form> all = new LinkedHashSet<>();
        used.forEach(form -> all.addAll(form.family()));
        List<Claim> claims = new ArrayList<>();
        for (Form form : all) {
            mentioned.add(form.entity);
            Map<String, String> fields = new LinkedHashMap<>();
            form.readings.keySet().forEach(field -> fields.put(field, spelled(form, field)));
            world.entities().stream()
                    .filter(it -> fields.toString().contains(it.plural() + "."))
                    .forEach(mentioned::add);
            if (!form.isPlain()) {
                String name = nameOf(form).isEmpty() ? "" : " in '" + nameOf(form) + "'";
                Claim claim = new Claim(
                                "Given",
                                Words.withArticle(form.entity.name()) + " is shown" + name + " as "
                                        + Literals.object(fields))
                        .optional();
                if (form.values.entrySet().stream()
                        .anyMatch(it -> Words.fits(it.getKey(), ".*password(hash)?")
                                && it.getValue().get(0) instanceof String)) {
                    claim.comments().add("Likely a bug: this shows a password.");
                }
                claims.add(claim);
            }
        }
        return claims;
    }

    private String spelled(Form form, String field) {
        List<Object> values = form.values.get(field);
        boolean isConstant =
                values.stream().allMatch(it -> Json.equal(it, values.get(0)) && !Literals.followsTheClock(it));
        Optional<String> reading = form.reading(field);
        // An empty list, or a zero, fits any relation that happened to be empty.
        if (isConstant
                && (reading.isEmpty()
                        || !form.inner.containsKey(List.of(field, reading.get()))
                                && List.of("[]", "0").contains(Json.write(values.get(0)))
                                && !reading.get().equals("it." + field))) {
            return Literals.of(values.get(0));
        }
        return reading.map(it -> shown(it, form.inner.get(List.of(field, it))))
                .map(it -> form.respelled.contains(field) ? "$chosen(" + it + ")" : it)
                .orElseGet(() -> Literals.chosen(values.get(0)));
    }
}
