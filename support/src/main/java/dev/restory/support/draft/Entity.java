package dev.restory.support.draft;

import java.util.List;
import dev.restory.support.store.Model;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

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
        String place = model.table() != null ? " in table '" + model.table() + "'" : model.type() != null ? " of type " + model.type() : "";
        return "the following " + plural() + place;
    }

    Optional<Property> column(String name) {
        return Stream.concat(Stream.of(id), columns.stream()).filter(it -> Words.letters(it.name()).equals(Words.letters(name))).findFirst();
    }

    Entity without(Predicate<Property> unwanted) {
        return new Entity(key, model, id, columns.stream().filter(unwanted.negate()).toList());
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
