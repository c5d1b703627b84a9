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

    /**
     * Splits its share of a Background in two: what is stored before the other providers' shares, which may refer to it, and
     * what is stored after them. Null leaves the share in its place. {@code others} are the tables of those shares.
     */
    default List<List<Table>> aroundTheOthers(List<Table> share, Collection<String> others) {
        return null;
    }

    /** The tables that a feature could have named, for a hint. */
    default Collection<String> tableNames() {
        return List.of();
    }

    /** The tables that hold a model, its collections and its generator's counter, as SQL spells them. */
    default Collection<String> tablesOf(Model model) {
        return List.of();
    }
}
