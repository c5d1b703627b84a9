package dev.restory.support.data;

import dev.restory.support.json.Json;
import dev.restory.support.store.Model;
import dev.restory.support.store.Reference;
import java.util.AbstractMap;
import java.util.Collections;
import java.util.Map;
import java.util.Set;

/** A stored document as a look-up gives it. Its id answers to both {@code id} and {@code _id}. */
public final class Document extends AbstractMap<String, Object> {

    private final Model model;
    private final Map<String, Object> fields;

    Document(Model model, Map<String, Object> fields) {
        this.model = model;
        this.fields = Collections.unmodifiableMap(fields);
    }

    public Model model() {
        return model;
    }

    public Object id() {
        return Repository.idOf(model, fields);
    }

    public Reference reference() {
        return new Reference(model, id());
    }

    @Override
    public boolean containsKey(Object key) {
        return fields.containsKey(key) || Repository.isUsualId(key);
    }

    @Override
    public Object get(Object key) {
        return Repository.isUsualId(key) && !fields.containsKey(key) ? id() : fields.get(key);
    }

    @Override
    public Set<Entry<String, Object>> entrySet() {
        return fields.entrySet();
    }

    /** Two documents are equal if they have one model and one id. */
    @Override
    public boolean equals(Object other) {
        return other instanceof Document document
                ? model.equals(document.model) && Repository.key(this).equals(Repository.key(document))
                : super.equals(other);
    }

    @Override
    public int hashCode() {
        return Repository.key(this).hashCode();
    }

    @Override
    public String toString() {
        return Json.write(this);
    }
}
