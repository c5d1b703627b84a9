package dev.restory.support.store;

import java.util.Collection;
import java.util.List;

/**
 * A store for the models that one persistence library maps. {@code Stores} finds it by class name, and calls its public
 * constructor with the {@code ApplicationContext}. It is given only the models that it serves.
 */
public interface StoreProvider extends Store {

    boolean serves(Model model);

    /** The names that a feature could have used, for a hint. */
    Collection<String> modelNames();

    /** The tables that hold a model, its collections and its generator's counter, as SQL spells them. */
    default Collection<String> tablesOf(Model model) {
        return List.of();
    }
}
