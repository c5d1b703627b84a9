package dev.restory.support.store;

import java.util.List;
import java.util.Map;

/** Where an application keeps its data. A bean of this type replaces the stores that Restory brings. */
public interface Store {

    /**
     * Makes each table's model hold exactly the table's rows, with their ids, and commits.
     *
     * @throws StoreException if the application cannot hold what the feature states
     */
    void reset(List<Table> background);

    /**
     * Reads every committed row of a model, past any cache.
     *
     * <p>A row has an entry for each of {@code fields}, under the feature's name for it. Values keep the application's
     * own types ({@code LocalDate}, an enum). A nested object is a map, and a reference is the id it refers to. Several
     * values are a {@link List} if their order is stored, and any other collection if it is not.
     *
     * @throws StoreException if the application has no such model or field
     */
    List<Map<String, Object>> read(Model model, Fields fields);

    /**
     * Whether the application chooses the id of a new row by itself. If it does not, a test requires a new row to have the
     * id that the request gave it.
     */
    default boolean generatesIds(Model model) {
        return model.keyFields().isEmpty();
    }

    /**
     * An id of the model's type that no row has, as JSON, for a call on a missing resource. It is asked for only if the
     * Background has no row to take the style from. Null leaves the choice to the feature, which takes a number.
     */
    default Object unusedId(Model model) {
        return null;
    }
}
