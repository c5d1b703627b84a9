package dev.restory.support;

import dev.restory.support.data.Scope;
import dev.restory.support.http.Request;
import dev.restory.support.json.FieldPath;
import dev.restory.support.json.Json;
import dev.restory.support.json.Moments;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.springframework.http.HttpHeaders;

/** One thing that a derived test changes in the next call's request. Each starts with the line that states its rule. */
public final class Variation {

    /** What must come of the changed request. */
    enum Outcome {
        AS_THE_CASE_SAYS,
        ANY_REFUSAL,
        NO_CRASH,
        CASE_OR_REFUSAL
    }

    /** A column of the model with this plural. */
    record Column(String plural, String name) {}

    private final int line;
    private BiFunction<Request, Scope, Request> change;
    private Map<String, Object> variables = Map.of();
    private Outcome outcome = Outcome.AS_THE_CASE_SAYS;
    private Column watched;
    private String extraPath;
    private List<Object> extras = List.of();

    private Variation(int line, BiFunction<Request, Scope, Request> change) {
        this.line = line;
        this.change = change;
    }

    /** The path {@code $} is the whole body. */
    public static Variation set(int line, String path, Object value) {
        return new Variation(line, (request, scope) -> request.withField(FieldPath.of(path), scope.evaluate(value)));
    }

    /** A field, and the one that confirms it. */
    public static Variation setBoth(int line, String path, String twin, Object value) {
        return new Variation(
                line,
                (request, scope) ->
                        set(line, twin, value).applyTo(set(line, path, value).applyTo(request, scope), scope));
    }

    public static Variation without(int line, String path) {
        return set(line, path, Json.ABSENT);
    }

    public static Variation atMin(int line, String path, Object date) {
        return date(line, path, date, -1, false);
    }

    public static Variation pastMin(int line, String path, Object date) {
        return date(line, path, date, -1, true);
    }

    public static Variation atMax(int line, String path, Object date) {
        return date(line, path, date, 1, false);
    }

    public static Variation pastMax(int line, String path, Object date) {
        return date(line, path, date, 1, true);
    }

    /** A bound that follows the clock moves while the test runs, so a time keeps a minute away from it. */
    private static Variation date(int line, String path, Object bound, int outwards, boolean isPast) {
        long seconds = bound instanceof String ? isPast ? outwards : 0 : 60L * (isPast ? outwards : -outwards);
        return new Variation(line, (request, scope) -> {
            String example = Json.text(FieldPath.of(path).read(request.content()));
            String date = Moments.shifted(Json.text(scope.evaluate(bound)), isPast ? outwards : 0, seconds, example);
            return request.withField(FieldPath.of(path), date);
        });
    }

    public static Variation brokenJson(int line) {
        return new Variation(line, (request, scope) -> {
            byte[] whole = Json.write(request.body()).getBytes(StandardCharsets.UTF_8);
            return request.withField(FieldPath.of("$"), Arrays.copyOf(whole, whole.length - 1));
        });
    }

    public static Variation contentType(int line, String type) {
        return new Variation(
                line, (request, scope) -> request.withPart(Request.Kind.HEADER, HttpHeaders.CONTENT_TYPE, type));
    }

    public static Variation method(int line, String method) {
        return new Variation(line, (request, scope) -> request.withMethod(method));
    }

    public static Variation query(int line, String name, Object value) {
        return new Variation(line, (request, scope) -> request.withPart(Request.Kind.QUERY, name, value));
    }

    /** Changes the URI alone: the case's steps still see the document that it named before. */
    public static Variation variable(int line, String name, Object value) {
        Variation variation = new Variation(line, (request, scope) -> request);
        variation.variables = Map.of(name, value);
        return variation;
    }

    /** A field that the case's steps do not see. */
    public static Variation extra(int line, String path, Object value) {
        return extra(line, path, value, value);
    }

    /** The second value is for where the unchanged case stores the first. */
    public static Variation extra(int line, String path, Object value, Object second) {
        Variation variation = set(line, path, value);
        variation.extraPath = path;
        variation.extras = List.of(value, second);
        return variation;
    }

    /** Changes nothing, and has the test note what the case stores in this column. */
    public static Variation watching(int line, String plural, String column) {
        Variation variation = new Variation(line, (request, scope) -> request);
        variation.watched = new Column(plural, column);
        return variation;
    }

    public Variation isRefused() {
        outcome = Outcome.ANY_REFUSAL;
        return this;
    }

    public Variation isNoCrash() {
        outcome = Outcome.NO_CRASH;
        return this;
    }

    public Variation mayBeRefused() {
        outcome = Outcome.CASE_OR_REFUSAL;
        return this;
    }

    int line() {
        return line;
    }

    Outcome outcome() {
        return outcome;
    }

    /** The request is evaluated. */
    Request applyTo(Request request, Scope scope) {
        return change.apply(request, scope);
    }

    Map<String, Object> variables() {
        return variables;
    }

    /** Null if it watches no column. */
    Column watched() {
        return watched;
    }

    /** {@link Json#ABSENT} if it adds no field. */
    Object extra() {
        return extras.isEmpty() ? Json.ABSENT : extras.get(0);
    }

    /** Gives up the extra values that would show nothing, and says whether one is left. */
    boolean avoid(Predicate<Object> isUseless) {
        extras = extras.stream().filter(isUseless.negate()).toList();
        change = set(line, extraPath, extra()).change;
        return !extras.isEmpty();
    }
}
