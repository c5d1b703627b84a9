package dev.restory.support.store;

import java.util.Collection;

/**
 * A store for the models that one persistence library maps. {@code Stores} finds it by class name, and calls its public
 * constructor with the {@code ApplicationContext}. It is given only the models that it serves.
 */
public interface StoreProvider extends Store {

    boolean serves(Model model);

    /** The names that a feature could have used, for a hint. */
    Collection<String> modelNames();
}
