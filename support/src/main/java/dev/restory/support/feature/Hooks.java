package dev.restory.support.feature;

import java.util.Optional;

/** What has been added to the application for its tests. */
public interface Hooks {

    /** The hook of this type, if there is one. */
    default <T> Optional<T> find(Class<T> type) {
        return Optional.empty();
    }
}
