package dev.restory.support.data;

import dev.restory.support.json.Json;
import dev.restory.support.json.Spelling;
import dev.restory.support.store.Model;
import dev.restory.support.store.Reference;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** What a feature's values see: its data, the names that are bound, and the time. */
public final class Scope {

    private final Data data;
    private final LocalDateTime now;
    private final boolean lenient;
    private final Map<String, Object> names = new HashMap<>();

    /** A lenient scope takes a name that is not bound for an absent value, as the mock must for a client's request. */
    public Scope(Data data, LocalDateTime now, boolean lenient) {
        this.data = data;
        this.now = now;
        this.lenient = lenient;
        bind("body", Json.ABSENT);
    }

    /** In whole seconds, which every column type can hold. */
    public static LocalDateTime clock() {
        return LocalDateTime.now().truncatedTo(ChronoUnit.SECONDS);
    }

    public Data data() {
        return data;
    }

    public void bind(String name, Object json) {
        names.put(name, json);
    }

    /** The JSON that a value comes to, or {@link Json#ABSENT}. Throws an {@link IllegalArgumentException} if none. */
    public Object evaluate(Object value) {
        return value instanceof Value computed ? computed.in(this) : value;
    }

    /** Whether a {@code that} holds. Throws an {@link IllegalArgumentException} if it cannot be evaluated. */
    public boolean holds(Object condition) {
        Object result = evaluate(condition);
        if (result != null && result != Json.ABSENT && !(result instanceof Boolean)) {
            throw new IllegalArgumentException(condition + " is " + Json.describe(result) + ", not true or false");
        }
        return Boolean.TRUE.equals(result);
    }

    Object get(String name) {
        if (names.containsKey(name)) {
            return names.get(name);
        } else if ("today".equals(name) || "now".equals(name)) {
            return "now".equals(name) ? now : now.toLocalDate();
        } else if (lenient) {
            return Json.ABSENT;
        }
        throw new IllegalArgumentException(
                "nothing is bound to '" + name + "'; " + Spelling.suggest(name, names.keySet()));
    }

    /**
     * Does what {@code must contain} says.
     *
     * @param newId gives the id of a document that replaces none
     */
    public Reference store(Model model, Object value, Function<Map<String, Object>, Object> newId) {
        Map<String, Object> document = data.folded(model, document(value));
        Object origin = value instanceof Value computed ? computed.origin() : value;
        Document start = evaluate(origin) instanceof Document found ? found : null;
        boolean replaces = start != null && start.model().equals(model);
        Reference stored = new Reference(model, replaces ? start.id() : newId.apply(document));
        data.of(model).save(stored.id(), document);
        if (origin instanceof Values.Name name && (replaces || start == null)) {
            bind(name.name(), data.find(stored));
        }
        return stored;
    }

    /** Does what {@code must not contain} says. A document without an id stands for all that are like it. */
    public List<Reference> remove(Model model, Object value) {
        Map<String, Object> document = document(value);
        Object id = Repository.idOf(model, document);
        List<Object> ids = id != null
                ? List.of(id)
                : data.findAll(model).stream()
                        .filter(stored -> fits(stored, document))
                        .map(Document::id)
                        .toList();
        ids.forEach(data.of(model)::delete);
        return ids.stream().map(removed -> new Reference(model, removed)).toList();
    }

    /** Another model's document may be named by its id, and null stands for no value. */
    private static boolean fits(Object stored, Object pattern) {
        if (pattern instanceof Document || stored instanceof Document && !(pattern instanceof Map)) {
            return stored != null && Repository.key(stored).equals(Repository.key(pattern));
        } else if (pattern instanceof Map<?, ?> fields) {
            Object id = stored instanceof Document other ? Repository.idOf(other.model(), fields) : null;
            return id != null
                    ? fits(stored, Repository.key(id))
                    : stored instanceof Map<?, ?> object
                            && fields.entrySet().stream()
                                    .allMatch(field -> fits(object.get(field.getKey()), field.getValue()));
        } else if (pattern instanceof List<?> items) {
            return stored instanceof List<?> list
                    && list.size() == items.size()
                    && IntStream.range(0, items.size()).allMatch(at -> fits(list.get(at), items.get(at)));
        }
        return Json.equal(pattern, stored)
                || stored != null && pattern != null && Json.text(stored).equals(Json.text(pattern));
    }

    /** The object that a value comes to. Throws an {@link IllegalArgumentException} if it is anything else. */
    public Map<String, Object> document(Object value) {
        Object json = evaluate(value);
        if (!(json instanceof Map)) {
            throw new IllegalArgumentException("a document is an object, not " + Json.describe(json));
        }
        return Json.copyOfObject(json);
    }
}
