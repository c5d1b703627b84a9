package dev.restory.support;

import dev.restory.support.data.Document;
import dev.restory.support.data.Scope;
import dev.restory.support.data.UnboundNameException;
import dev.restory.support.feature.Actors;
import dev.restory.support.feature.Background;
import dev.restory.support.feature.Login;
import dev.restory.support.http.Client;
import dev.restory.support.http.Exchange;
import dev.restory.support.http.Request;
import dev.restory.support.http.Requests;
import dev.restory.support.http.SignIn;
import dev.restory.support.http.Uri;
import dev.restory.support.json.Json;
import dev.restory.support.transport.BrowserSettings;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.expression.ExpressionException;
import org.springframework.http.HttpHeaders;

/** One test's actors: their browsers, their documents, what each has remembered, and the credentials that they send. */
final class Cast {

    private static final String NONSENSE = "nonsense";

    private final Background background;
    private final Actors actors;
    private final Backend target;
    private final Scope scope;
    private final boolean prints;
    private final BrowserSettings browser;
    private final Map<List<Object>, Client> clients = new HashMap<>();
    private final Map<String, Map<String, Object>> memories = new HashMap<>();
    private final Map<String, Document> documents = new HashMap<>();
    private final Set<String> signedIn = new HashSet<>();

    /** The scope has the Background's rows, by which an actor's document is known even if a call changes it. */
    Cast(Background background, Backend target, Scope scope, boolean prints, BrowserSettings browser) {
        this.browser = browser;
        this.background = background;
        this.actors = background.actors();
        this.target = target;
        this.scope = scope;
        this.prints = prints;
        actors.signedIn().forEach(this::documentOf);
    }

    /** Null if the actor has none. */
    Document documentOf(String actor) {
        return documents.computeIfAbsent(actor, name -> actors.documentOf(name, scope));
    }

    Map<String, Object> memoriesOf(String actor) {
        return memories.computeIfAbsent(actor, name -> new HashMap<>());
    }

    /** The line of the step whose call the actor has to make first, which counts as made from now on; else 0. */
    int takeSignIn(String actor) {
        Map.Entry<Integer, Login> login = actors.login(actor);
        return login != null && (login.getValue().runsOnMock() || !target.isMock()) && signedIn.add(actor)
                ? login.getKey()
                : 0;
    }

    /** A call without the actor's own credentials has none of the actor's cookies either. */
    Client client(String actor, Guise guise) {
        boolean isOwn = guise == Guise.OWN || guise == Guise.SIGNING_IN;
        return clients.computeIfAbsent(List.of(actor, isOwn ? Guise.OWN : guise), key -> {
            SignIn own = actors.signIn(actor);
            SignIn signIn = isOwn
                    ? own
                    : guise == Guise.NONSENSE && isBasic(own)
                            ? new SignIn(own.line(), own.user(), NONSENSE, null, List.of())
                            : null;
            Client client = new Client(target.connect(signIn, prints), signIn, browser);
            if (signIn != null && signIn.form() != null && !target.isMock()) {
                signInThroughForm(client, actor, signIn);
            }
            return client;
        });
    }

    private static boolean isBasic(SignIn signIn) {
        return signIn != null && signIn.password() != null && signIn.form() == null;
    }

    /** A request with the Background's defaults, and with the credentials of this guise. */
    Request dressed(Request written, String actor, Guise guise) {
        if (guise == Guise.SIGNING_IN) {
            return written.over(background.defaults(actor));
        } else if (guise == Guise.OWN) {
            Request own = actors.signsIn(actor)
                    ? actors.headersOf(actor).over(signedInHeaders(memoriesOf(actor)))
                    : actors.headersOf(actor);
            Request defaults = own.over(background.defaults(null));
            return written.over(
                    target.isMock() && isUnknownToTheMock(actor)
                            ? defaults.header(Actors.HEADER, Uri.encode(actor))
                            : defaults);
        }
        // The headers of an actor who signs in are no credentials, but such things as a tenant.
        Request bare = written.over(background.defaults(actors.signsIn(actor) ? actor : null))
                .withHeaders((name, value) -> HttpHeaders.AUTHORIZATION.equalsIgnoreCase(name) ? Json.ABSENT : value);
        return guise == Guise.ANONYMOUS ? bare : bare.over(falseCredentials(actor, guise));
    }

    private Request falseCredentials(String actor, Guise guise) {
        if (!actors.signsIn(actor)) {
            return actors.headersOf(actor)
                    .withHeaders(
                            (name, value) -> Json.text(scope.evaluate(value)).replaceFirst("\\S+$", NONSENSE));
        } else if (guise == Guise.FORGED) {
            Map<String, Object> forged = new HashMap<>(memoriesOf(actor));
            forged.replaceAll((name, value) -> value instanceof String token ? forged(token) : value);
            return signedInHeaders(forged);
        }
        Request headers = actors.signedInHeaders().withHeaders((name, value) -> withNonsense(value, new HashMap<>()));
        boolean hasSome = isBasic(actors.signIn(actor))
                || headers.parts().stream()
                        .anyMatch(part -> Json.text(part.value()).contains(NONSENSE));
        return hasSome
                ? headers
                : headers.over(Requests.defaults().header(HttpHeaders.AUTHORIZATION, "Bearer " + NONSENSE));
    }

    /** A value with nonsense for each name that it reads. */
    private Object withNonsense(Object value, Map<String, Object> names) {

        try {
            return ownScope(names).evaluate(value);
        } catch (UnboundNameException e) {
            names.put(e.name(), NONSENSE);
            return withNonsense(value, names);
        }
    }

    /** It has no name of a story's, nor of another actor's. */
    private Scope ownScope(Map<String, Object> names) {
        Scope own = scope.beside(scope.data(), names);
        own.forgetWhatTheCallerRemembered();
        return own;
    }

    /** A token's last characters may carry unused bits, so some before them change too. Each stays of its kind. */
    private static String forged(String token) {
        char[] letters = token.toCharArray();
        for (int at = Math.max(0, letters.length - 10); at < letters.length; at++) {
            char c = letters[at];
            if (Character.isLetterOrDigit(c)) {
                letters[at] = Character.isDigit(c) ? c == '1' ? '2' : '1' : c == 'a' ? 'b' : 'a';
            }
        }
        return new String(letters);
    }

    /** A header is left out until the actor has remembered what it is made of. */
    private Request signedInHeaders(Map<String, Object> remembered) {
        Scope own = ownScope(remembered);
        return actors.signedInHeaders().withHeaders((name, value) -> {
            try {
                return own.evaluate(value);
            } catch (UnboundNameException notYet) {
                return Json.ABSENT;
            }
        });
    }

    private boolean isUnknownToTheMock(String actor) {
        Map.Entry<Integer, Login> login = actors.login(actor);
        return login != null
                ? !login.getValue().getsATokenFromTheMock()
                : actors.signsIn(actor) && !isBasic(actors.signIn(actor));
    }

    /** What to try where a handler has stumbled over a test user's principal; else empty. */
    String hintOn(Throwable thrown, String actor) {
        SignIn signIn = actors.signIn(actor);
        Throwable cause = thrown == null ? null : NestedExceptionUtils.getMostSpecificCause(thrown);
        boolean stumbled = cause instanceof ClassCastException
                || cause instanceof NullPointerException
                || cause instanceof ExpressionException;
        return signIn == null || !signIn.isPlainTestUser() || !stumbled
                ? ""
                : "'signs in as' gives a plain Spring Security user. For the application's own principal, write\n"
                        + actor + " signs in as the user '" + signIn.user()
                        + "', to load it through the UserDetailsService,\n"
                        + actor + " signs in with claims {\"sub\": \"" + signIn.user() + "\"}, for a JWT, or\n"
                        + actor + " signs in by calling 'logIn' with {...}, for the application's own login";
    }

    /** By actor. */
    Map<String, byte[]> screenshots() {
        Map<String, byte[]> pictures = new TreeMap<>();
        clients.forEach((key, client) -> client.screenshot().ifPresent(png -> pictures.put((String) key.get(0), png)));
        return pictures;
    }

    void close() {
        clients.values().forEach(Client::close);
    }

    private void signInThroughForm(Client client, String actor, SignIn signIn) {
        Request form = Requests.post(signIn.form())
                .formField("username", signIn.user())
                .formField("password", signIn.password());
        Request paths = Requests.defaults()
                .contextPath(background.defaults(actor).evaluated(scope).text(Request.Kind.CONTEXT_PATH));
        Exchange exchange = client.send(form.over(paths), signIn.form());
        String location = Objects.toString(exchange.header(HttpHeaders.LOCATION), "");
        if (exchange.status() >= 400 || Uri.parse(location).query().containsKey("error")) {
            throw new Failure(signIn.line())
                    .with("problem", "the application did not let " + signIn.user() + " in")
                    .with("response", exchange.describeResponse())
                    .toError(background.source(), 0);
        }
    }
}
