package dev.restory.support.data;

import dev.restory.support.json.Json;
import dev.restory.support.store.Model;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;

/** How an API shows its documents, and the envelope around its answers. */
public final class Forms {

    private static final int DEEPEST = 64;
    private static final int MOST_SHOWN = 20_000;

    private final Map<List<Object>, Object> forms = new HashMap<>();
    private Object envelope = Values.name("it");

    /** A document in a form, within the one that shows it. {@code count} has how many the outermost has shown. */
    record Showing(List<Object> form, Document document, Showing outer, AtomicInteger count) {}

    /** The usual form has an empty name. */
    public void add(Model model, String name, Object value) {
        forms.put(List.of(model, name), value);
    }

    public void wrapIn(Object value) {
        envelope = value;
    }

    Object wrap(Object body, Scope scope) {
        return scope.showing(body, new Showing(List.of(), null, null, new AtomicInteger()))
                .evaluate(envelope);
    }

    /** Without a name, a document that has no form stays as it is. */
    Object show(Object value, String name, Scope scope) {
        if (value instanceof List<?> items) {
            return items.stream().map(item -> show(item, name, scope)).toList();
        } else if (!(value instanceof Document document)) {
            if (value != null && name != null) {
                throw new IllegalArgumentException("$show takes a stored document, not " + Json.describe(value));
            }
            return value;
        } else if (forms.containsKey(List.of(document.model(), Objects.toString(name, "")))) {
            return inForm(List.of(document.model(), Objects.toString(name, "")), document, scope);
        } else if (name != null) {
            throw new IllegalArgumentException(
                    document.model().name() + " has no form" + (name.isEmpty() ? "" : " '" + name + "'"));
        }
        return value;
    }

    private Object inForm(List<Object> form, Document document, Scope scope) {
        Showing outer = scope.showing();
        Showing showing = new Showing(form, document, outer, outer == null ? new AtomicInteger() : outer.count());
        int depth = 0;
        for (Showing open = outer; open != null; open = open.outer()) {
            if (open.form().equals(form) && document.equals(open.document())) {
                throw new IllegalArgumentException("this form has no end: through other forms, a "
                        + document.model().name() + " shows itself");
            }
            depth++;
        }
        if (depth > DEEPEST || showing.count().incrementAndGet() > MOST_SHOWN) {
            throw new IllegalArgumentException("forms may show each other " + DEEPEST + " levels deep, and "
                    + MOST_SHOWN + " documents within one");
        }
        Object shown = scope.showing(scope.data().completed(document), showing).evaluate(forms.get(form));
        return shown == Json.ABSENT ? null : shown;
    }
}
