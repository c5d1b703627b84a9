package dev.restory.support.data;

import dev.restory.support.json.Json;
import dev.restory.support.store.Model;
import dev.restory.support.store.Reference;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.springframework.util.LinkedCaseInsensitiveMap;

/** What a feature's values see: its data, the names that are bound, and the time. */
public final class Scope {

    private static final DateTimeFormatter INSTANT = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private final Data data;
    private final LocalDateTime now;
    private final boolean lenient;
    private final Map<String, Object> names = new HashMap<>();
    private Forms forms = new Forms();
    private Forms.Showing showing;
    private Supplier<PasswordEncoding> passwordEncoding = () -> {
        throw new IllegalArgumentException("nothing here encodes passwords");
    };
    private Document caller;
    private Map<String, Object> ofTheCall = Map.of();

    /** Learns or makes what the server chooses in a document that is stored under this id. */
    public interface Choices {

        Choices OF_THE_MOCK = (id, document) -> Json.copyOfObject(Chosen.madeIn(document));

        Map<String, Object> madeIn(Object id, Map<String, Object> document);
    }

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

    public Scope with(Forms shown, Supplier<PasswordEncoding> encoding) {
        forms = shown;
        passwordEncoding = encoding;
        return this;
    }

    /**
     * Starts a call. A bound name wins over what this gives.
     *
     * @param document the caller's, or null
     * @param own what the caller has remembered
     */
    public void beginCall(Document document, Map<String, Object> own, Instant instant) {
        caller = document;
        ofTheCall = new HashMap<>(own);
        ofTheCall.putIfAbsent("instant", INSTANT.format(instant));
    }

    /** Makes {@code headers} give the first value of each. */
    public void sending(Map<String, List<String>> sent) {
        Map<String, Object> headers = new LinkedCaseInsensitiveMap<>();
        sent.forEach((name, values) -> headers.put(name, values.isEmpty() ? null : values.get(0)));
        ofTheCall = new HashMap<>(ofTheCall);
        ofTheCall.put("headers", headers);
    }

    /** The same call on other data, with these names bound and no others. */
    public Scope beside(Data other, Map<String, Object> bound) {
        Scope scope = new Scope(other, now, lenient).with(forms, passwordEncoding);
        scope.caller = caller;
        scope.ofTheCall = ofTheCall;
        scope.names.putAll(bound);
        return scope;
    }

    public void forgetWhatTheCallerRemembered() {
        ofTheCall = Map.of();
    }

    /** A copy of the bound names. */
    public Map<String, Object> names() {
        return new HashMap<>(names);
    }

    public void bindOnly(Map<String, Object> bound) {
        names.clear();
        names.putAll(bound);
    }

    /** What a form sees. */
    Scope showing(Object it, Forms.Showing form) {
        Scope scope = beside(data, Collections.singletonMap("it", it));
        scope.showing = form;
        return scope;
    }

    /** Null outside a form. */
    Forms.Showing showing() {
        return showing;
    }

    Forms forms() {
        return forms;
    }

    Supplier<PasswordEncoding> passwordEncoding() {
        return passwordEncoding;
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
        } else if (ofTheCall.containsKey(name)) {
            return ofTheCall.get(name);
        } else if ("caller".equals(name)) {
            return caller == null ? null : Objects.requireNonNullElse(data.find(caller.reference()), caller);
        } else if ("instant".equals(name)) {
            return INSTANT.format(now.atZone(ZoneId.systemDefault()));
        } else if ("today".equals(name) || "now".equals(name)) {
            return "now".equals(name) ? now : now.toLocalDate();
        } else if (lenient) {
            return Json.ABSENT;
        }
        throw new UnboundNameException(name, names.keySet());
    }

    /**
     * Does what {@code must contain} says.
     *
     * @param newId gives the id of a document that replaces none
     */
    public Reference store(Model model, Object value, Function<Map<String, Object>, Object> newId, Choices choices) {
        Map<String, Object> document = data.folded(model, document(value));
        Object origin = value instanceof Value computed ? computed.origin() : value;
        Document start = evaluate(origin) instanceof Document found ? found : null;
        boolean replaces = start != null && start.model().equals(model);
        Reference stored = new Reference(model, replaces ? start.id() : newId.apply(document));
        data.of(model).save(stored.id(), Json.hasWildcard(document) ? choices.madeIn(stored.id(), document) : document);
        // The built-in caller always is the stored version.
        if (origin instanceof Values.Name name && (replaces ? names.containsKey(name.name()) : start == null)) {
            bind(name.name(), data.find(stored));
        }
        return stored;
    }

    /** Does what {@code each of} says with one item after the other. A name for the list then means the stored ones. */
    public List<Reference> forEach(Object list, Function<Object, List<Reference>> effect) {
        Object items = list instanceof Values.Items written ? Arrays.asList(written.items()) : evaluate(list);
        if (!(items instanceof List<?> all)) {
            throw new IllegalArgumentException("'each of' takes a list, not " + Json.describe(items));
        }
        List<Reference> touched = new ArrayList<>();
        all.forEach(item -> touched.addAll(effect.apply(item)));
        if (list instanceof Values.Name name && touched.stream().allMatch(data::has)) {
            bind(name.name(), touched.stream().map(data::find).toList());
        }
        return touched;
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
