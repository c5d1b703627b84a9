package dev.restory.support.feature;

import dev.restory.support.data.Data;
import dev.restory.support.data.Document;
import dev.restory.support.data.Repository;
import dev.restory.support.http.Links;
import dev.restory.support.http.Uri;
import dev.restory.support.json.Json;
import dev.restory.support.store.Model;
import dev.restory.support.store.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** Tells which stored documents a response shows. The mock adds links to those, and a test looks for them there. */
public record DocumentsInBody(Background background, Data data, Reference subject) {

    /** Gives each object that shows a document to {@code change}, and returns the body with what that made of them. */
    public Object map(Object body, BiFunction<Document, Map<?, ?>, Object> change) {
        Document document = body instanceof Map<?, ?> object ? identify(object, true) : null;
        return document != null ? change.apply(document, (Map<?, ?>) body) : inCollections(body, change, 0);
    }

    /** A page holds its items in a list that is a field, as {@code content}, or a field of a field, as in HAL. */
    private Object inCollections(Object value, BiFunction<Document, Map<?, ?>, Object> change, int depth) {
        if (value instanceof List<?> items) {
            List<Object> changed = new ArrayList<>();
            for (Object item : items) {
                Document document = item instanceof Map<?, ?> object ? identify(object, false) : null;
                changed.add(document == null ? item : change.apply(document, (Map<?, ?>) item));
            }
            return changed;
        } else if (value instanceof Map<?, ?> object && depth < 2) {
            return Json.mapFields(object, (name, field) -> inCollections(field, change, depth + 1));
        }
        return value;
    }

    /** Models may share ids, so the document with the most fields in common wins. */
    private Document identify(Map<?, ?> object, boolean isWholeBody) {
        if (object instanceof Document document) {
            return data.find(document.reference());
        }
        Document best = null;
        long bestScore = 0;
        for (Repository repository : data.repositories()) {
            Model model = repository.model();
            boolean isSubject = subject != null && subject.model().equals(model);
            Object id = idOf(model, object);
            Document document = id != null
                    ? data.find(new Reference(model, id))
                    : isWholeBody && isSubject ? data.find(subject) : null;
            long score = document == null ? 0 : 2 * agreement(document, object) + (isSubject ? 1 : 0);
            if (score > Math.max(1, bestScore)) {
                best = document;
                bestScore = score;
            }
        }
        return best;
    }

    private static Object idOf(Model model, Map<?, ?> object) {
        Object id = Repository.idOf(model, object);
        String self = Links.of(object).get("self");
        return id != null || self == null ? id : Uri.parse(self).lastSegment();
    }

    /** How many fields agree; 0 if the object has neither the document's state nor most of its fields. */
    private long agreement(Document document, Map<?, ?> object) {
        long agreeing = document.entrySet().stream()
                .filter(field -> object.containsKey(field.getKey()))
                .filter(field ->
                        field.getValue() instanceof Map || Json.equal(field.getValue(), object.get(field.getKey())))
                .count();
        boolean showsState = background.stateRulesOf(document.model()).stream()
                .anyMatch(rule -> rule.stateOf(object).entrySet().stream()
                        .anyMatch(field -> field.getValue() != Json.ABSENT
                                && Json.typeOf(field.getValue())
                                        .equals(Json.typeOf(
                                                rule.stateOf(document).get(field.getKey())))));
        return showsState || 2 * agreeing > document.size() ? agreeing : 0;
    }
}
