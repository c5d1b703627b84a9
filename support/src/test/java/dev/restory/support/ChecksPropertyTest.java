package dev.restory.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.restory.support.check.Check;
import dev.restory.support.check.Subject;
import dev.restory.support.check.Subject.Kind;
import dev.restory.support.check.Verb;
import dev.restory.support.data.Data;
import dev.restory.support.data.Scope;
import dev.restory.support.http.Exchange;
import dev.restory.support.json.Json;
import dev.restory.support.transport.Page;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.validation.BindingResult;
import org.springframework.validation.FieldError;
import org.springframework.validation.MapBindingResult;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.support.RequestContextUtils;

/** Take a check that holds, and change the very thing that it names: it must fail. Its negation never holds with it. */
class ChecksPropertyTest {

    private static final int ROUNDS = 25;
    private static final Set<Kind> TYPED = EnumSet.of(Kind.RESPONSE, Kind.FIELD, Kind.MODEL, Kind.FLASH, Kind.SESSION);
    private static final Set<Kind> LISTS = EnumSet.of(Kind.EVENTS, Kind.ERRORS);
    private static final Set<Kind> SEVERAL = EnumSet.of(Kind.HEADER, Kind.XPATH, Kind.ELEMENT, Kind.INPUT);
    private static final Set<Kind> URIS =
            EnumSet.of(Kind.LOCATION, Kind.REDIRECT, Kind.FORWARD, Kind.LINK, Kind.PAGE_ADDRESS);

    /** Every response has these. */
    private static final Set<Kind> ALWAYS =
            EnumSet.of(Kind.STATUS, Kind.HANDLER, Kind.PAGE, Kind.PAGE_TITLE, Kind.PAGE_ADDRESS);

    private static final List<Exception> EXCEPTIONS =
            List.of(new IOException(), new SQLException(), new ArithmeticException());
    private static final List<Object> HANDLERS = List.of(new Random(), new BitSet(), new StringBuilder());
    private static final Scripted APPLICATION = new Scripted();

    private final Scope scope = new Scope(new Data(Map.of()), Scope.clock(), false);

    /** A check's value, a subject's value for which it holds, and one for which it does not. */
    private record Trial(Object expected, Object right, Object wrong) {}

    static Stream<Arguments> subjectsAndVerbs() {
        return Arrays.stream(Kind.values())
                .flatMap(kind -> Arrays.stream(Verb.values())
                        .filter(verb -> trial(kind, verb, new RandomJson("")) != null)
                        .map(verb -> Arguments.of(kind, verb)));
    }

    @Test
    void everySubjectAndEveryVerbIsTried() {
        assertThat(subjectsAndVerbs().map(pair -> pair.get()[0])).contains((Object[]) Kind.values());
        assertThat(subjectsAndVerbs().map(pair -> pair.get()[1])).contains((Object[]) Verb.values());
    }

    @ParameterizedTest
    @MethodSource("subjectsAndVerbs")
    void aCheckFailsOnceItsSubjectChanges(Kind kind, Verb verb) {
        RandomJson random = new RandomJson(kind + " " + verb);
        Subject subject = new Subject(kind, nameFor(kind), false, false);
        for (int round = 0; round < ROUNDS; round++) {
            Trial trial = trial(kind, verb, random);
            Check check = new Check(subject, verb, trial.expected());
            Check negation = new Check(subject.not(), verb, trial.expected());
            Exchange right = showing(kind, trial.right());
            Exchange wrong = showing(kind, trial.wrong());
            assertThat(List.of(
                            holds(check, right), holds(negation, right), holds(check, wrong), holds(negation, wrong)))
                    .as("seed %d, %s", RandomJson.SEED, trial)
                    .containsExactly(true, false, false, true);
            // Whatever the types, the two never hold together.
            for (Verb other : EnumSet.complementOf(
                    kind == Kind.CONTENT_TYPE
                            ? EnumSet.range(Verb.BE, Verb.BE_EXACTLY_IN_ANY_ORDER)
                            : EnumSet.noneOf(Verb.class))) {
                Object value = random.below(2) == 0 ? trial.expected() : random.value(1);
                assertThat(holds(new Check(subject, other, value), right)
                                && holds(new Check(subject.not(), other, value), right))
                        .as("seed %d, %s %s on %s", RandomJson.SEED, other, value, trial)
                        .isFalse();
            }
        }
    }

    /** Each path stands for the field {@code v} of every item, to JSONPath or to a reader. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "FIELD | $.x[*].v", "FIELD | $..v", "FIELD | $.x[?(@.v)].v", "FIELD | x.v", "FIELD | a.b.v",
                "FIELD | $.a.b[*].v", "MODEL | x[*].v", "MODEL | x.v", "SESSION | x.v", "FLASH | x.v",
                "HEADER | x", "XPATH | //x", "ELEMENT | x", "INPUT | x"
            })
    void aNegationFailsOnceAnyMatchIsWhatItForbids(Kind kind, String path) {
        RandomJson random = new RandomJson(path);
        Subject subject = new Subject(kind, path, true, false);
        for (int round = 0; round < ROUNDS; round++) {
            List<Object> words = new ArrayList<>(
                    Stream.generate(random::word).limit(2 + random.below(4)).toList());
            String forbidden = "~" + random.word();
            List<Check> checks = List.of(
                    subject.is(forbidden),
                    subject.matches("~.*"),
                    subject.contains(forbidden.substring(2)),
                    subject.isGreaterThan("~"));
            assertThat(checks)
                    .as("seed %d, %s", RandomJson.SEED, words)
                    .allMatch(check -> holds(check, listing(kind, words)));
            words.set(random.below(words.size()), forbidden);
            assertThat(checks)
                    .as("seed %d, %s", RandomJson.SEED, words)
                    .noneMatch(check -> holds(check, listing(kind, words)));
        }
    }

    private static Exchange listing(Kind kind, List<Object> words) {
        List<?> items = words.stream().map(word -> Map.of("v", word)).toList();
        return kind == Kind.FIELD
                ? showing(Kind.RESPONSE, Map.of("x", items, "a.b", items))
                : showing(kind, SEVERAL.contains(kind) ? words : items);
    }

    /** A check that cannot be made fails its test too. */
    private boolean holds(Check check, Exchange exchange) {
        try {
            return check.test(exchange, scope).isEmpty();
        } catch (IllegalArgumentException e) {
            return false;
        }
    }

    /** Null where the verb says nothing of such a subject. */
    private static Trial trial(Kind kind, Verb verb, RandomJson random) {
        TreeSet<Object> two = new TreeSet<>();
        while (two.size() < 2) {
            two.add(plain(kind, verb, random));
        }
        Object low = two.first();
        Object high = two.last();
        boolean isTyped = TYPED.contains(kind);
        boolean isList = LISTS.contains(kind);
        List<Object> list = isTyped || kind == Kind.EVENTS ? random.list(2) : List.of(random.word(), random.word());
        Object whole = isList ? list : isTyped ? random.object(3) : low;
        boolean isText = !isList && low instanceof String;
        return switch (verb) {
            case BE, BE_EXACTLY, BE_IN_ANY_ORDER, BE_EXACTLY_IN_ANY_ORDER ->
                new Trial(whole, whole, whole == low ? high : changed(kind, whole, random));
            case CONTAIN ->
                isList || isTyped && random.below(2) == 0
                        ? new Trial(list.subList(0, 1), list, list.subList(1, list.size()))
                        : isText ? new Trial(low, low, high) : null;
            case HAVE_URI -> URIS.contains(kind) ? new Trial(low, "http://localhost" + low, high) : null;
            case MATCH -> isText ? new Trial(Pattern.quote((String) low), low, high) : null;
            case HAVE_ITEMS ->
                isList || isTyped || SEVERAL.contains(kind)
                        ? new Trial(list.size(), list, list.subList(1, list.size()))
                        : null;
            case EXIST -> ALWAYS.contains(kind) ? null : new Trial(null, whole, Json.ABSENT);
            case BE_OF_TYPE -> isTyped ? new Trial("object", whole, random.below(2) == 0 ? list : low) : null;
            case BE_GREATER -> isList ? null : new Trial(low, high, low);
            case BE_LESS -> isList ? null : new Trial(high, low, high);
        };
    }

    /** An event's text that is a number reads as that number. */
    private static Object changed(Kind kind, Object value, RandomJson random) {
        Object changed = random.changed(value);
        return kind == Kind.EVENTS
                        && Json.text(changed)
                                .replace("\"", "")
                                .equals(Json.text(value).replace("\"", ""))
                ? changed(kind, value, random)
                : changed;
    }

    private static Object plain(Kind kind, Verb verb, RandomJson random) {
        return switch (kind) {
            case STATUS -> 200 + random.below(100);
            case CONTENT_TYPE -> "image/" + random.word();
            case EXCEPTION -> EXCEPTIONS.get(random.below(3)).getClass().getSimpleName();
            case HANDLER -> HANDLERS.get(random.below(3)).getClass().getSimpleName();
            case FIELD -> verb == Verb.BE_GREATER ? (Object) random.below(1_000) : random.word();
            default -> (URIS.contains(kind) ? "/" : "") + random.word();
        };
    }

    private static String nameFor(Kind kind) {
        return switch (kind) {
            case FIELD, HEADER, COOKIE, LINK, MODEL, ERRORS, FLASH, SESSION, ELEMENT, INPUT -> "x";
            case XPATH -> "//x";
            default -> "";
        };
    }

    /** An exchange in which the subject has this value. */
    private static Exchange showing(Kind kind, Object value) {
        List<String> texts = (value instanceof List<?> items
                        ? items
                        : value == Json.ABSENT ? List.of() : List.of(value))
                .stream().map(Json::text).toList();
        Exchange exchange = APPLICATION.answer(
                (request, response) -> value == Json.ABSENT ? null : show(kind, value, texts, request, response));
        if (kind == Kind.HANDLER) {
            Object handler = HANDLERS.stream()
                    .filter(known -> known.getClass().getSimpleName().equals(value))
                    .findFirst()
                    .orElseThrow();
            Object call = ReflectionTestUtils.getField(exchange.response(), "result");
            ReflectionTestUtils.setField(ReflectionTestUtils.getField(call, "result"), "handler", handler);
        }
        return kind.compareTo(Kind.PAGE) >= 0 ? exchange.shownAs(new TextPage(texts)) : exchange;
    }

    private static ModelAndView show(
            Kind kind, Object value, List<String> texts, HttpServletRequest request, HttpServletResponse response)
            throws Exception {
        String text = Json.text(value);
        switch (kind) {
            case STATUS -> response.setStatus((Integer) value);
            case LOCATION -> response.setHeader("Location", text);
            case REDIRECT -> response.sendRedirect(text);
            case FORWARD -> request.getRequestDispatcher(text).forward(request, response);
            case CONTENT_TYPE -> response.setContentType(text);
            case RESPONSE -> write(response, "application/json", Json.write(value));
            case FIELD -> write(response, "application/json", Json.write(Map.of("x", value)));
            case LINK ->
                write(response, "application/json", Json.write(Map.of("_links", Map.of("x", Map.of("href", text)))));
            case XPATH -> write(response, "application/xml", "<a><x>" + String.join("</x><x>", texts) + "</x></a>");
            case EVENTS -> write(response, "text/event-stream", "data: " + String.join("\n\ndata: ", texts) + "\n\n");
            case HEADER -> texts.forEach(each -> response.addHeader("x", each));
            case COOKIE -> response.addCookie(new Cookie("x", text));
            case SESSION -> request.getSession().setAttribute("x", value);
            case FLASH -> RequestContextUtils.getOutputFlashMap(request).put("x", value);
            case EXCEPTION ->
                throw EXCEPTIONS.stream()
                        .filter(known -> known.getClass().getSimpleName().equals(text))
                        .findFirst()
                        .orElseThrow();
            case VIEW, MODEL, ERRORS -> {
                BindingResult errors = new MapBindingResult(new HashMap<>(), "x");
                texts.forEach(field -> errors.addError(new FieldError("x", field, "")));
                return new ModelAndView(
                        kind == Kind.VIEW ? text : "page",
                        Map.of("x", value, BindingResult.MODEL_KEY_PREFIX + "x", errors));
            }
            default -> response.setStatus(200);
        }
        return null;
    }

    private static void write(HttpServletResponse response, String type, String body) throws IOException {
        response.setContentType(type);
        response.getWriter().write(body);
    }

    private record TextPage(List<String> texts) implements Page {

        @Override
        public String text() {
            return texts.get(0);
        }

        @Override
        public String title() {
            return text();
        }

        @Override
        public String address() {
            return text();
        }

        @Override
        public List<String> elements(String selector) {
            return texts;
        }

        @Override
        public List<String> xpath(String expression) {
            return texts;
        }

        @Override
        public List<String> input(String label) {
            return texts;
        }

        @Override
        public Collection<String> inputNames() {
            return List.of();
        }
    }
}
