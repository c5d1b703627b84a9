package dev.restory.support.data;

import dev.restory.support.json.Json;
import dev.restory.support.store.Model;
import dev.restory.support.store.Reference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The documents of all models. One that refers to another holds only its id, and so never shows a stale copy. */
public final class Data {

    /** How far a look-up follows references. The dry run stops at the same depth. */
    private static final int REFERENCE_DEPTH = 4;

    private final Map<String, Repository> repositories = new LinkedHashMap<>();
    private final Map<Model, Map<String, Model>> references;
    private final Map<List<Object>, Reference> companions = new HashMap<>();

    /** The references are given by model and dotted field. A model without a repository gets one. */
    public Data(Map<Model, Map<String, Model>> references, Repository... repositories) {
        this.references = references;
        for (Repository repository : repositories) {
            this.repositories.put(repository.model().plural(), repository);
        }
    }

    public Repository of(Model model) {
        return repositories.computeIfAbsent(model.plural(), plural -> new Repository(model));
    }

    public Collection<Repository> repositories() {
        return Collections.unmodifiableCollection(repositories.values());
    }

    Repository named(String plural) {
        Repository repository = repositories.get(plural);
        if (repository == null) {
            throw new IllegalArgumentException("$" + plural + " is not in this Background");
        }
        return repository;
    }

    public void clear() {
        repositories.values().forEach(Repository::clear);
        companions.clear();
    }

    public boolean has(Reference reference) {
        return of(reference.model()).stored(reference.id()) != null;
    }

    /** The document with those that it refers to, or null. */
    public Document find(Reference reference) {
        return unfolded(reference, new ArrayList<>());
    }

    /** A document that a look-up has reached as a bare reference, with its fields. */
    Document completed(Document document) {
        boolean isBare =
                document.size() <= Math.max(1, document.model().keyFields().size());
        return isBare ? Objects.requireNonNullElse(find(document.reference()), document) : document;
    }

    public List<Document> findAll(Model model) {
        List<Document> found = new ArrayList<>();
        of(model).all().values().forEach(stored -> found.add(find(new Reference(model, model.idIn(stored)))));
        return found;
    }

    /** Runs a change, and takes all of it back if it throws. */
    public <T> T atomically(Supplier<T> change) {
        return recording(change, false);
    }

    /** Runs a change, and takes all of it back. */
    public <T> T tentatively(Supplier<T> change) {
        return recording(change, true);
    }

    private <T> T recording(Supplier<T> change, boolean isTentative) {
        boolean stands = false;
        Deque<Runnable> undo = new ArrayDeque<>();
        repositories.values().forEach(repository -> repository.recordIn(undo));
        try {
            T result = change.get();
            stands = !isTentative;
            return result;
        } finally {
            if (!stands) {
                undo.forEach(Runnable::run);
            }
            repositories.values().forEach(repository -> repository.recordIn(null));
        }
    }

    /** Notes which documents a call on a resource stored. */
    public void noteCompanions(Reference resource, List<Reference> stored) {
        stored.forEach(other ->
                companions.put(List.of(resource.model(), Repository.key(resource.id()), other.model()), other));
    }

    /** The latest document of a model that a call on the resource stored, else one that is tied to it, else null. */
    public Reference companion(Reference resource, Model model) {
        Reference noted = companions.get(List.of(resource.model(), Repository.key(resource.id()), model));
        if (noted != null && has(noted)) {
            return noted;
        }
        Optional<Reference> referred =
                referencesOf(of(resource.model()).stored(resource.id()), model).findFirst();
        if (referred.isPresent() || !references.getOrDefault(model, Map.of()).containsValue(resource.model())) {
            return referred.filter(this::has).orElse(null);
        }
        String key = Repository.key(resource.id());
        return of(model).all().values().stream()
                .filter(other ->
                        referencesOf(other, resource.model()).anyMatch(to -> key.equals(Repository.key(to.id()))))
                .reduce((earlier, later) -> later)
                .map(other -> new Reference(model, model.idIn(other)))
                .orElse(null);
    }

    private static Stream<Reference> referencesOf(Object value, Model model) {
        if (value instanceof Reference reference) {
            return Stream.of(reference).filter(to -> to.model().equals(model));
        }
        return Json.partsOf(value).stream().flatMap(part -> referencesOf(part, model));
    }

    /** A document as it is stored: with a {@link Reference} for each document in it. */
    public Map<String, Object> folded(Model model, Map<?, ?> document) {
        return foldFields(document, "", references.getOrDefault(model, Map.of()));
    }

    private static Map<String, Object> foldFields(Map<?, ?> object, String prefix, Map<String, Model> targets) {
        return Json.mapFields(object, (name, field) -> fold(field, prefix + name, targets));
    }

    private static Object fold(Object value, String path, Map<String, Model> targets) {
        if (value instanceof Document document) {
            return document.reference();
        } else if (value instanceof Chosen chosen) {
            return new Chosen(fold(chosen.plain(), path, targets));
        } else if (value instanceof Map<?, ?> object) {
            Model target = targets.get(path);
            Object id = target == null ? null : Repository.idOf(target, object);
            return id == null ? foldFields(object, path + ".", targets) : new Reference(target, id);
        } else if (value instanceof List<?> items) {
            return items.stream().map(item -> fold(item, path, targets)).toList();
        }
        return value;
    }

    private Document unfolded(Reference reference, List<Map<String, Object>> open) {
        Map<String, Object> stored = of(reference.model()).stored(reference.id());
        if (stored == null || open.size() == REFERENCE_DEPTH || open.stream().anyMatch(outer -> outer == stored)) {
            return null;
        }
        open.add(stored);
        Map<String, Object> fields = unfoldFields(stored, open);
        open.remove(open.size() - 1);
        return new Document(reference.model(), fields);
    }

    private Map<String, Object> unfoldFields(Map<?, ?> object, List<Map<String, Object>> open) {
        return Json.mapFields(object, (name, field) -> unfold(field, open));
    }

    private Object unfold(Object value, List<Map<String, Object>> open) {
        if (value instanceof Reference reference) {
            Document document = unfolded(reference, open);
            Model model = reference.model();
            return document != null ? document : new Document(model, model.fieldsOf(reference.id()));
        } else if (value instanceof Map<?, ?> object) {
            return unfoldFields(object, open);
        } else if (value instanceof List<?> items) {
            return items.stream().map(item -> unfold(item, open)).toList();
        }
        return value;
    }
}
