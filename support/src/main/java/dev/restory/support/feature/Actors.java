package dev.restory.support.feature;

import dev.restory.support.data.Document;
import dev.restory.support.data.NoSuchDocumentException;
import dev.restory.support.data.Scope;
import dev.restory.support.http.Request;
import dev.restory.support.http.Requests;
import dev.restory.support.http.SignIn;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** What a Background says of its actors. */
public final class Actors {

    /** The header by which a client, or a test, tells the mock which actor it is. */
    public static final String HEADER = "X-Restory-Actor";

    final Map<String, SignIn> signIns = new LinkedHashMap<>();
    final Map<String, Map.Entry<Integer, Login>> logins = new LinkedHashMap<>();
    final Map<String, Request> headers = new LinkedHashMap<>();
    final Map<String, Object> documents = new HashMap<>();
    Request signedInHeaders = Requests.defaults();

    Actors() {}

    /** Those who sign in, then those who have a header of their own. */
    public Set<String> signedIn() {
        Set<String> all = new LinkedHashSet<>(signIns.keySet());
        all.addAll(logins.keySet());
        all.addAll(headers.keySet());
        return all;
    }

    public boolean signsIn(String actor) {
        return signIns.containsKey(actor) || logins.containsKey(actor);
    }

    /** Null unless the actor signs in otherwise than by calling. */
    public SignIn signIn(String actor) {
        return signIns.get(actor);
    }

    /** The step's line and what is known of its call; null unless the actor signs in by calling. */
    public Map.Entry<Integer, Login> login(String actor) {
        return logins.get(actor);
    }

    public Request headersOf(String actor) {
        return headers.getOrDefault(actor, Requests.defaults());
    }

    /** What every actor who signs in sends, before it is filled from what that actor has remembered. */
    public Request signedInHeaders() {
        return signedInHeaders;
    }

    public boolean mayHaveADocument(String actor) {
        return documents.containsKey(actor) || logins.containsKey(actor);
    }

    /** Null if the scope's data has none for the actor. */
    public Document documentOf(String actor, Scope scope) {
        if (!documents.containsKey(actor)) {
            return logins.containsKey(actor) ? logins.get(actor).getValue().document(scope) : null;
        }
        try {
            return scope.evaluate(documents.get(actor)) instanceof Document found ? found : null;
        } catch (NoSuchDocumentException e) {
            return null;
        }
    }

    /** Whether an actor signs in under this name. */
    public boolean goesBy(String actor, String name, Scope scope) {
        return actor.equals(name)
                || logins.containsKey(actor) && logins.get(actor).getValue().sends(name, scope);
    }
}
