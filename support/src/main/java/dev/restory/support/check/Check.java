package dev.restory.support.check;

import dev.restory.support.check.Subject.Kind;
import dev.restory.support.data.Password;
import dev.restory.support.data.Scope;
import dev.restory.support.data.Values;
import dev.restory.support.http.Exchange;
import dev.restory.support.http.Uri;
import dev.restory.support.json.Json;
import dev.restory.support.json.JsonMatcher;
import dev.restory.support.json.Wildcard;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.http.MediaType;

/** A subject, a verb, and the feature's value. */
public record Check(Subject subject, Verb verb, Object value) {

    /**
     * How a check failed, in words.
     *
     * @param path where in the subject the values differ; empty for the subject itself
     */
    public record Mismatch(String path, String expected, String actual) {}

    /** Empty if the check holds. One on something absent holds only if it says {@code must not}. */
    public Optional<Mismatch> test(Exchange exchange, Scope scope) {
        Object evaluated = scope.evaluate(value);
        if (evaluated instanceof byte[] bytes && subject.kind() == Kind.RESPONSE) {
            return new ByteCheck(verb, subject.negated(), bytes).test(exchange);
        }
        Object written = Password.removedFrom(Values.json(evaluated));
        refuseGaps(written, scope);
        SubjectReader reader = new SubjectReader(subject, exchange);
        Object expected = reader.isText() && verb.matcher() != null ? texts(written) : written;
        if (subject.isEach()) {
            return testEach(reader, expected, exchange);
        }
        Object actual = reader.value(verb, expected, false);
        if (subject.negated()) {
            String wanted = verb == Verb.EXIST ? "nothing" : "anything but " + verb.describe(expected);
            return new Negation(reader, verb, expected, (part, found) -> holds(part, found, exchange))
                    .counterExample(actual)
                    .map(found -> new Mismatch("", wanted, describeFound(found.value()) + found.note()));
        } else if (written == Json.ABSENT
                ? actual == null || actual == Json.ABSENT
                : actual != Json.ABSENT && holds(expected, actual, exchange)) {
            return Optional.empty();
        }
        String found = actual == Json.ABSENT ? reader.describeAbsence() : describeFound(actual);
        JsonMatcher.Difference inner =
                verb.matcher() == null ? null : verb.matcher().difference(expected, actual);
        inner = inner == null ? null : NearestItem.narrow(verb.matcher(), inner);
        if (inner != null && !inner.path().isEmpty()) {
            return Optional.of(new Mismatch(inner.path(), describe(inner.expected()), describe(inner.actual())));
        }
        return Optional.of(new Mismatch("", verb.describe(expected), found));
    }

    private Optional<Mismatch> testEach(SubjectReader reader, Object expected, Exchange exchange) {
        List<Object> matches = reader.each(verb, expected);
        String wanted = (subject.negated() ? "anything but " : "") + verb.describe(expected);
        if (matches.isEmpty()) {
            return Optional.of(new Mismatch("", wanted, "no match at all"));
        }
        Negation negation = new Negation(reader, verb, expected, (part, found) -> holds(part, found, exchange));
        for (int at = 0; at < matches.size(); at++) {
            Object match = matches.get(at);
            boolean isThere = match != Json.ABSENT;
            if (subject.negated()
                    ? isThere && negation.offends(match)
                    : !isThere || !holds(expected, match, exchange)) {
                return Optional.of(
                        new Mismatch("match " + (at + 1) + " of " + matches.size(), wanted, describeFound(match)));
            }
        }
        return Optional.empty();
    }

    /** A text with a part missing is still found inside others, and so is an object that has lost all its fields. */
    private void refuseGaps(Object written, Scope scope) {
        boolean isPlainMatch = verb.matcher() != null && !subject.negated();
        boolean fitsAnything = written instanceof Map<?, ?> fields
                        && fields.isEmpty()
                        && !(isPlainMatch && verb.matcher().exactly())
                || written instanceof List<?> items && items.isEmpty() && verb == Verb.CONTAIN;
        List<String> gaps = fitsAnything
                ? Values.partsOf(value)
                : isPlainMatch
                        ? List.of()
                        : written == Json.ABSENT ? List.of(value.toString()) : Values.gapsIn(value, scope);
        if (!gaps.isEmpty()) {
            throw new IllegalArgumentException(gaps.get(0) + " has no value here, so this check would prove nothing");
        }
    }

    /** Of the application's objects only the expected fields are read, so one may look empty and not be. */
    private String describeFound(Object actual) {
        boolean isUnread = subject.kind().isInternal() && actual instanceof Map<?, ?> fields && fields.isEmpty();
        return isUnread ? "an object" : describe(actual);
    }

    private static String describe(Object json) {
        String count =
                json instanceof List<?> items ? " (" + items.size() + (items.size() == 1 ? " item)" : " items)") : "";
        return Json.describe(json) + count;
    }

    private static Object texts(Object json) {
        return json instanceof List<?> items
                ? items.stream().map(Json::text).toList()
                : json instanceof Wildcard ? json : Json.text(json);
    }

    private boolean holds(Object expected, Object actual, Exchange exchange) {
        Kind kind = subject.kind();
        boolean isUri = kind == Kind.LOCATION
                || kind == Kind.REDIRECT
                || kind == Kind.FORWARD
                || kind == Kind.LINK
                || kind == Kind.PAGE_ADDRESS;
        if (!(actual instanceof String text) || !(expected instanceof String wanted)) {
            return verb.holds(expected, actual);
        } else if (isUri && (verb == Verb.BE || verb == Verb.HAVE_URI)) {
            return sameUri(
                    Uri.parse(wanted),
                    Uri.parse(text),
                    exchange.response().address().contextPath());
        } else if (kind == Kind.CONTENT_TYPE && verb.matcher() != null) {
            return sameType(MediaType.parseMediaType(wanted), MediaType.parseMediaType(text));
        } else if (kind == Kind.HANDLER && verb == Verb.BE) {
            return text.equals(wanted.replace('#', '.'))
                    || List.of(text.split("\\.")).contains(wanted);
        }
        return verb.holds(expected, actual);
    }

    /** A URI without a host matches any host, and one without the context path matches too. */
    private boolean sameUri(Uri expected, Uri actual, String contextPath) {
        Uri inContext = new Uri("", contextPath + expected.rawPath(), expected.rawQuery(), "");
        boolean sameOrigin = expected.origin().isEmpty() || expected.origin().equalsIgnoreCase(actual.origin());
        return (Verb.sameTarget(expected, actual) || Verb.sameTarget(inContext, actual))
                && (verb == Verb.HAVE_URI || sameOrigin && expected.fragment().equals(actual.fragment()));
    }

    private boolean sameType(MediaType expected, MediaType actual) {
        boolean hasParameters = expected.getParameters().entrySet().stream()
                .allMatch(parameter -> parameter.getValue().equalsIgnoreCase(actual.getParameter(parameter.getKey())));
        return verb.matcher().exactly() ? expected.equals(actual) : expected.includes(actual) && hasParameters;
    }
}
