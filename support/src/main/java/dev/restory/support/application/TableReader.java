package dev.restory.support.application;

import dev.restory.support.store.Model;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** Reads whole tables. A project has the implementation only if a feature says that nothing else is stored. */
public interface TableReader {

    /** The sorted rows, as text, of each table but the models' own and the excepted ones. */
    Map<String, List<String>> read(Map<Model, Collection<String>> tablesOfModels, List<String> excepted);
}
