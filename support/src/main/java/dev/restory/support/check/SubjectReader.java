package dev.restory.support.check;

import dev.restory.support.check.Subject.Kind;
import dev.restory.support.http.Exchange;
import dev.restory.support.json.FieldPath;
import dev.restory.support.json.Json;
import dev.restory.support.json.Spelling;
import dev.restory.support.store.JavaValues;
import dev.restory.support.transport.Cookie;
import dev.restory.support.transport.Page;
import dev.restory.support.transport.ServerSide;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.opentest4j.TestAbortedException;
import org.springframework.http.HttpHeaders;

/** Reads a subject from a response, in the form that a verb needs. */
record SubjectReader(Subject subject, Exchange exchange) {

    /** Whether the subject has no types, so that {@code 5} and {@code "5"} are the same to it. */
    boolean isText() {
        return EnumSet.of(Kind.HEADER, Kind.COOKIE, Kind.XPATH, Kind.VIEW).contains(subject.kind())
                || subject.kind().isOnPage();
    }

    /** {@code whole} asks for all of an object, where a check needs only the fields that it expects. */
    Object value(Verb verb, Object expected, boolean whole) {
        String name = subject.name();
        boolean asksExistence = verb == Verb.EXIST && !whole;
        if (EnumSet.of(Kind.FIELD, Kind.XPATH, Kind.LINK).contains(subject.kind())
                || subject.kind() == Kind.RESPONSE && !asksExistence) {
            exchange.requireDecoded();
        }
        return switch (subject.kind()) {
            case STATUS -> exchange.status();
            case LOCATION -> present(exchange.header(HttpHeaders.LOCATION));
            case REDIRECT -> present(exchange.status() / 100 == 3 ? exchange.header(HttpHeaders.LOCATION) : null);
            case FORWARD -> present(serverSide().forward());
            case VIEW -> present(serverSide().view());
            case HANDLER -> present(serverSide().handler());
            case EXCEPTION ->
                serverSide().exception() == null
                        ? Json.ABSENT
                        : serverSide().exception().getClass().getSimpleName();
            case CONTENT_TYPE -> present(exchange.contentType());
            case LINK -> present(exchange.links().get(name));
            case RESPONSE -> body(verb, expected);
            case FIELD -> {
                Object field = FieldPath.of(name).read(exchange.body());
                yield asksExistence && isOnSeveral() ? unlessEmpty(field) : field;
            }
            case HEADER, COOKIE, XPATH, ELEMENT, INPUT -> texts(allTexts(), verb, expected);
            case PAGE -> page().text();
            case PAGE_TITLE -> page().title();
            case PAGE_ADDRESS -> page().address();

            case EVENTS ->
                asksExistence
                        ? unlessEmpty(events(soFar -> !soFar.isEmpty()))
                        : events(soFar -> verb == Verb.CONTAIN && verb.holds(expected, soFar));
            case ERRORS -> asksExistence ? unlessEmpty(errors()) : errors();
            case MODEL, FLASH, SESSION -> {
                boolean needsAll =
                        whole || verb.matcher() != null && verb.matcher().exactly();
                Object shape = verb == Verb.CONTAIN && expected instanceof String field ? Map.of(field, "") : expected;
                Object found = Beans.at(attributes(), name, shape);
                if (asksExistence && isOnSeveral()) {
                    yield unlessEmpty(found);
                }
                yield needsAll ? JavaValues.toJson(found) : Beans.shapedLike(found, shape);
            }
        };
    }

    /** Each match by itself, or null where the subject is one value. {@code actual} is what {@link #value} gave. */
    List<Object> matches(Verb verb, Object expected, Object actual) {
        if (isOnSeveral()) {
            return Json.copyOfArray(actual);
        }
        List<String> texts = allTexts();
        if (verb == Verb.HAVE_ITEMS || expected instanceof List || texts.size() < 2) {
            return null;
        }
        return texts.stream().map(text -> texts(List.of(text), verb, expected)).toList();
    }

    /** What {@code each} is about: the matches, or the items of a list. */
    List<Object> each(Verb verb, Object expected) {
        if (isText() && !allTexts().isEmpty()) {
            return allTexts().stream()
                    .map(text -> texts(List.of(text), verb, expected))
                    .toList();
        }
        String path = subject.name();
        int last = path.lastIndexOf("[*].");
        // An item that lacks the field is no match, so only the items themselves can show that it must exist.
        if (verb == Verb.EXIST
                && subject.kind() == Kind.FIELD
                && last >= 0
                && FieldPath.of(path.substring(last + 4)).isDefinite()) {
            exchange.requireDecoded();
            return Json.copyOfArray(FieldPath.of(path.substring(0, last + 3)).read(exchange.body())).stream()
                    .map(FieldPath.of(path.substring(last + 4))::read)
                    .toList();
        }
        Object all = value(Verb.BE, Collections.singletonList(expected), false);
        if (all != Json.ABSENT && !(all instanceof List)) {
            throw new IllegalArgumentException("'each' is about a list or a path with [*], not " + Json.describe(all));
        }
        return Json.copyOfArray(all);
    }

    /** What else the subject may have meant. Throws if it is absent, and the response in no form that could have it. */
    List<Reach.Hit> outOfReach(Object expected, boolean isAbsent) {
        String name = subject.name();
        if (EnumSet.of(Kind.MODEL, Kind.FLASH, Kind.SESSION).contains(subject.kind())) {
            return Beans.outOfReach(attributes(), name, expected);
        } else if (subject.kind() == Kind.FIELD) {
            if (isAbsent) {
                requireNoField();
            }
            return Reach.all(name, exchange.body());
        } else if (subject.kind() == Kind.XPATH && isAbsent && !Xpath.reads(exchange) && exchange.isBinary()) {
            throw new IllegalArgumentException("the response is not text, so this check cannot see into it");
        }
        return List.of();
    }

    /** A body that is not JSON has no fields, which proves nothing if it names the field or cannot be read. */
    private void requireNoField() {
        if (!(exchange.body() instanceof String text)) {
            return;
        }
        List<String> keys = Reach.keys(subject.name());
        boolean namesIt = keys.isEmpty()
                || Pattern.compile("[\"'<]" + Pattern.quote(keys.get(keys.size() - 1))
                                + "(?:\\\\?[\"']\\s*:|[\\s/>])|(?:^|[\\s&,;\"])"
                                + Pattern.quote(keys.get(keys.size() - 1)) + "[=:,;\"\\n\\r]")
                        .matcher(text)
                        .find();
        boolean isBrokenJson = exchange.hasContentType("json") && text.matches("(?s).*[\\[{].*");
        boolean isMedia =
                Stream.of("image/", "audio/", "video/", "font/", "pdf", "html").anyMatch(exchange::hasContentType);
        if (!isMedia && (namesIt || isBrokenJson || exchange.isBinary())) {
            throw new IllegalArgumentException(
                    "the response is not JSON, so this check cannot tell which fields it has");
        }
    }

    /** Whether the subject is a path that gives a list of all that it finds. */
    private boolean isOnSeveral() {
        boolean isAttribute = EnumSet.of(Kind.MODEL, Kind.FLASH, Kind.SESSION).contains(subject.kind())
                && !attributes().containsKey(subject.name());
        return (isAttribute || subject.kind() == Kind.FIELD)
                && !FieldPath.of(subject.name()).isDefinite();
    }

    private List<String> allTexts() {
        String name = subject.name();
        return switch (subject.kind()) {
            case HEADER -> exchange.response().headers(name);
            case COOKIE -> cookie();
            case XPATH -> exchange.page().map(page -> page.xpath(name)).orElseGet(() -> Xpath.select(name, exchange));
            case ELEMENT -> page().elements(name);
            case INPUT -> page().input(name);
            default -> List.of();
        };
    }

    /** Says what is there instead, where that helps. */
    String describeAbsence() {
        if (subject.kind() == Kind.FIELD && Json.copyOfObject(exchange.body()).containsKey(subject.name())) {
            return "nothing; a field with this very name is written $['" + subject.name() + "']";
        }
        Collection<String> known = switch (subject.kind()) {
            case HEADER -> exchange.response().headerNames();
            case COOKIE ->
                exchange.response().cookies().stream().map(Cookie::name).toList();
            case LINK -> exchange.links().keySet();
            case INPUT -> page().inputNames();
            case FIELD ->
                FieldPath.of(subject.name()).steps().equals(List.of(subject.name()))
                        ? Json.copyOfObject(exchange.body()).keySet()
                        : Set.of();
            case MODEL, FLASH, SESSION -> attributes().keySet();
            case ERRORS -> serverSide().forms();
            default -> Set.of();
        };
        return known.isEmpty() || known.contains(subject.name())
                ? "nothing"
                : "nothing; " + Spelling.suggest(subject.name(), known);
    }

    private ServerSide serverSide() {
        return exchange.response()
                .serverSide()
                .orElseThrow(() -> new TestAbortedException("a step looks inside the server, which only MockMvc can"));
    }

    private Map<String, Object> attributes() {
        return switch (subject.kind()) {
            case MODEL -> serverSide().model();
            case FLASH -> serverSide().flash();
            default -> serverSide().session();
        };
    }

    /** For {@code owner} the fields that have errors, and for {@code owner.city} that field's codes. */
    private Object errors() {
        String[] names = subject.name().split("\\.", 2);
        return serverSide().forms().contains(names[0])
                ? serverSide().errors(names[0], names.length == 1 ? null : names[1])
                : Json.ABSENT;
    }

    private Page page() {
        return exchange.page()
                .orElseThrow(() -> new IllegalArgumentException(
                        "no HTML page is open; this check follows 'opens page', 'clicks' or the like"));
    }

    private static Object present(Object value) {
        return value == null ? Json.ABSENT : value;
    }

    private static Object unlessEmpty(Object value) {
        return value instanceof List<?> items && items.isEmpty() ? Json.ABSENT : value;
    }

    /** A text that happens to be JSON too is read as what the check expects. */
    private Object body(Verb verb, Object expected) {
        Object body = exchange.body();
        boolean forbidsPlainValues = subject.negated()
                && verb == Verb.CONTAIN
                && Json.asList(expected).stream().allMatch(item -> item instanceof String || item instanceof Number);
        boolean expectsText = expected instanceof String && verb != Verb.BE_OF_TYPE;
        // No text is an item of a list of objects, so a step that forbids one can only mean the body's text.
        boolean hasObjects = body instanceof Map
                || subject.negated()
                        && Json.copyOfArray(body).stream()
                                .anyMatch(item -> item instanceof Map || item instanceof List);
        boolean searchesText = verb == Verb.MATCH || verb == Verb.CONTAIN && hasObjects;
        if (subject.negated() && verb != Verb.EXIST && exchange.isArchive()) {
            throw new IllegalArgumentException("the response is a compressed file, so this check cannot see into it");
        }
        return body != Json.ABSENT
                        && (expectsText || forbidsPlainValues && hasObjects)
                        && (searchesText && !(body instanceof String) || !exchange.hasContentType("json"))
                ? exchange.text()
                : body;
    }

    /** The last one counts, and one that the response deletes is absent. */
    private List<String> cookie() {
        return exchange.response().cookies().stream()
                .filter(cookie -> cookie.name().equals(subject.name()))
                .reduce((earlier, later) -> later)
                .filter(cookie -> !cookie.isDeletion())
                .map(cookie -> List.of(cookie.value()))
                .orElse(List.of());
    }

    private Object texts(List<String> values, Verb verb, Object expected) {
        boolean isType = verb == Verb.BE_OF_TYPE;
        boolean findsNodes = subject.kind() == Kind.XPATH || subject.kind() == Kind.ELEMENT;
        if (verb == Verb.HAVE_ITEMS && findsNodes) {
            return values;
        } else if (values.isEmpty()) {
            return Json.ABSENT;
        } else if (verb == Verb.HAVE_ITEMS || expected instanceof List || values.size() > 1 && findsNodes) {
            return values;
        }
        String text = String.join(", ", values);
        boolean isOrdered = verb == Verb.BE_GREATER || verb == Verb.BE_LESS;
        return isOrdered && expected instanceof Number || isType && !"string".equals(expected)
                ? Json.parseOrText(text)
                : text;
    }

    /** Stops waiting early only once the check is sure to hold, so that a failure shows every event. */
    private Object events(Predicate<List<Object>> found) {
        return exchange.isStream()
                ? eventsIn(exchange.streamUntil(text -> !subject.negated() && found.test(eventsIn(text))))
                : Json.ABSENT;
    }

    /** The data of each complete server-sent event. */
    private static List<Object> eventsIn(String stream) {
        List<Object> events = new ArrayList<>();
        List<String> data = new ArrayList<>();
        for (String line : stream.lines().toList()) {
            if (line.startsWith("data:")) {
                data.add(line.substring(line.startsWith("data: ") ? "data: ".length() : "data:".length()));
            } else if (line.isEmpty() && !data.isEmpty()) {
                events.add(Json.parseOrText(String.join("\n", data)));
                data.clear();
            }
        }
        return events;
    }
}
