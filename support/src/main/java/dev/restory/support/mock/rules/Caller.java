package dev.restory.support.mock.rules;

import dev.restory.support.data.Document;
import dev.restory.support.data.Scope;
import dev.restory.support.data.Tokens;
import dev.restory.support.feature.Actors;
import dev.restory.support.http.Request;
import dev.restory.support.http.SignIn;
import dev.restory.support.http.Uri;
import dev.restory.support.json.Json;
import dev.restory.support.store.Reference;
import dev.restory.support.transport.Cookie;
import dev.restory.support.transport.TransportRequest;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.http.HttpHeaders;
import org.springframework.util.StringUtils;

/**
 * Who the mock takes a request to come from.
 *
 * @param actor null for someone who is no actor of the feature
 * @param document null if the caller has none
 */
record Caller(boolean isSignedIn, String actor, Document document) {

    static final Caller ANONYMOUS = new Caller(false, null, null);

    /** Finds callers. {@code start} gives a scope on the Background's rows, by which an actor's document is known. */
    record Finder(Actors actors, Scope scope, Supplier<Scope> start) {

        Caller in(TransportRequest request) {
            List<Tokens.Claims> tokens = Stream.concat(
                            request.headers().values().stream().flatMap(List::stream),
                            request.cookies().stream().map(Cookie::value))
                    .filter(text -> text.contains("eyJ"))
                    .flatMap(text -> Tokens.in(text).stream())
                    .toList();
            String named = request.header(Actors.HEADER);
            return actor(known -> named != null && known.equals(Uri.decode(named)))
                    .or(() -> tokens.stream()
                            .filter(Tokens.Claims::isTheMocks)
                            .flatMap(token -> holder(token.values()).stream())
                            .findFirst())
                    .or(() -> actor(known -> provesToBe(actors.signIn(known), request, tokens)))
                    .or(() -> actors.signedIn().stream()
                            .filter(known -> !actors.signsIn(known) && hasTheHeadersOf(known, request))
                            .max(Comparator.comparing(
                                    known -> actors.headersOf(known).parts().size()))
                            .map(this::as))
                    .orElse(ANONYMOUS);
        }

        private Optional<Caller> actor(Predicate<String> isIt) {
            return actors.signedIn().stream().filter(isIt).findFirst().map(this::as);
        }

        private Caller as(String actor) {
            return new Caller(true, actor, documentOf(actor));
        }

        private Document documentOf(String actor) {
            Document atTheStart = actors.mayHaveADocument(actor) ? actors.documentOf(actor, start.get()) : null;
            return atTheStart != null ? atTheStart : actors.documentOf(actor, scope);
        }

        /** The token of a document that is gone names nobody. */
        private Optional<Caller> holder(Map<String, Object> claims) {
            String subject = Json.text(claims.get("sub"));
            if (!claims.containsKey("model")) {
                return actor(known -> actors.goesBy(known, subject, scope))
                        .or(() -> Optional.of(new Caller(true, null, null)));
            }
            return scope.data().repositories().stream()
                    .filter(repository -> repository.model().plural().equals(claims.get("model")))
                    .flatMap(repository ->
                            Stream.ofNullable(scope.data().find(new Reference(repository.model(), subject))))
                    .findFirst()
                    .map(document -> actor(known -> document.equals(documentOf(known)))
                            .orElse(new Caller(true, null, document)));
        }

        /** The mock cannot verify a signature, and takes any password from a test user. */
        private static boolean provesToBe(SignIn signIn, TransportRequest request, List<Tokens.Claims> tokens) {
            String header = Objects.toString(request.header(HttpHeaders.AUTHORIZATION), "");
            if (signIn == null || signIn.claims() != null) {
                return signIn != null
                        && tokens.stream()
                                .anyMatch(token ->
                                        signIn.user().equals(token.values().get("sub")));
            } else if (!StringUtils.startsWithIgnoreCase(header, "Basic ")) {
                return false;
            }
            try {
                String pair = new String(
                        Base64.getDecoder()
                                .decode(header.substring("Basic ".length()).strip()),
                        StandardCharsets.UTF_8);
                return signIn.password() == null
                        ? pair.startsWith(signIn.user() + ":")
                        : pair.equals(signIn.user() + ":" + signIn.password());
            } catch (IllegalArgumentException noBase64) {
                return false;
            }
        }

        private boolean hasTheHeadersOf(String actor, TransportRequest request) {
            return actors.headersOf(actor).evaluated(scope).texts(Request.Kind.HEADER).entrySet().stream()
                    .allMatch(header -> request.headers()
                            .getOrDefault(header.getKey(), List.of())
                            .containsAll(header.getValue()));
        }
    }
}
