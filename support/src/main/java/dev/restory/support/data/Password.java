package dev.restory.support.data;

import dev.restory.support.json.Json;
import dev.restory.support.json.Wildcard;
import java.util.List;
import java.util.function.Supplier;

/** A password, which an application stores encoded and the mock as this object. */
public record Password(String plain, Supplier<PasswordEncoding> encoding) implements Wildcard {

    /** A row as the application stores it. */
    public static Object encodedIn(Object json) {
        return Json.replacing(
                json,
                found -> found instanceof Password it ? it.encoding.get().encode(it.plain) : encodedIn(found.plain()));
    }

    /** A value as an answer has it: without the fields that hold a password. */
    public static Object removedFrom(Object json) {
        if (json instanceof Password password) {
            return password.plain;
        } else if (json instanceof List<?> items && Json.hasWildcard(items)) {
            return items.stream().map(Password::removedFrom).toList();
        }
        Object rest = Json.replacing(json, found -> found instanceof Password ? Json.ABSENT : found);
        return json instanceof Document document && rest != json
                ? new Document(document.model(), Json.copyOfObject(rest))
                : rest;
    }

    @Override
    public boolean accepts(Object actual) {
        return actual instanceof Password other
                ? plain.equals(other.plain)
                : actual instanceof String stored
                        && encoding != null
                        && encoding.get().matches(plain, stored);
    }

    @Override
    public String toString() {
        return "the password " + Json.brief(Json.write(plain)) + ", encoded";
    }
}
