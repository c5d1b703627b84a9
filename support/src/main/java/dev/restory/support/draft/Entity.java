package dev.restory.support.draft;

import dev.restory.support.store.Model;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/**
 * A model of the draft. Two are the same if their keys are.
 *
 * @param key the name of its class or its table
 * @param id named as the model's id field
 * @param columns without the id
 */
record Entity(String key, Model model, Property id, List<Property> columns) {

    String name() {
        return model.name();
    }

    /** Such as {@code $Plants}. */
    String plural() {
        return "$" + model.plural();
    }

    /** The step that brings its table. */
    String heading() {
        String place = model.table() != null
                ? " in table '" + model.table() + "'"
                : model.type() != null ? " of type " + model.type() : "";
        return "the following " + plural() + place;
    }

    /** One of its own, else a field inside one, which is then named by its path. */
    Optional<Property> column(String name) {
        Predicate<Property> fits =
                it -> Words.letters(it.name().replaceFirst(".*\\.", "")).equals(Words.letters(name));
        return Stream.of(Stream.of(id), columns.stream(), leaves().stream())
                .flatMap(Function.identity())
                .filter(fits)
                .findFirst();
    }

    /** Its columns, with each object taken apart. */
    List<Property> leaves() {
        return columns.stream().flatMap(Entity::leavesOf).toList();
    }

    private static Stream<Property> leavesOf(Property column) {
        return column.kind() == Property.Kind.OBJECT
                ? column.fields().stream().flatMap(field -> leavesOf(field.named(column.name() + "." + field.name())))
                : Stream.of(column);
    }

    /** Such as {@code $Users.findByProfileName}. */
    String finder(String column) {
        return plural()
                + (column.equals(id.name())
                        ? ".findOne"
                        : Stream.of(column.split("\\."))
                                .map(StringUtils::capitalize)
                                .collect(Collectors.joining("", ".findBy", "")));
    }

    Entity without(Predicate<Property> unwanted) {
        return new Entity(
                key, model, id, columns.stream().filter(unwanted.negate()).toList());
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Entity entity && key.equals(entity.key);
    }

    @Override
    public int hashCode() {
        return key.hashCode();
    }
}
