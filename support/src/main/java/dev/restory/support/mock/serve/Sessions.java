package dev.restory.support.mock.serve;

import dev.restory.support.mock.rules.MockResponse;
import dev.restory.support.transport.Cookie;
import dev.restory.support.transport.TransportRequest;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import org.springframework.http.HttpHeaders;

/** The clients' sessions, each known by a cookie. A client gets one when a case first leaves something in it. */
final class Sessions {

    private static final String COOKIE = "JSESSIONID";
    private static final int MOST = 1_000;

    /** The one that was used longest ago comes first. */
    private final Map<String, TransportRequest.ServerState> byId = new LinkedHashMap<>();

    private String idIn(TransportRequest request) {
        return request.cookies().stream()
                .filter(cookie -> COOKIE.equals(cookie.name()) && byId.containsKey(cookie.value()))
                .map(Cookie::value)
                .findFirst()
                .orElse(null);
    }

    /** Answers a request with its session, and keeps what the answer leaves there. */
    synchronized MockResponse answer(TransportRequest sent, Function<TransportRequest, MockResponse> mock) {
        String known = idIn(sent);
        TransportRequest.ServerState state = byId.getOrDefault(known, sent.state());
        MockResponse response = mock.apply(new TransportRequest(
                sent.method(), sent.address(), sent.headers(), sent.cookies(), sent.content(), state));
        Map<String, Object> session = new HashMap<>(state.session());
        session.putAll(response.session());
        session.values().removeIf(Objects::isNull);
        byId.remove(known);
        if (!session.isEmpty() || !response.flash().isEmpty()) {
            String id = known == null ? UUID.randomUUID().toString() : known;
            byId.put(id, new TransportRequest.ServerState(session, response.flash(), null, false));
            if (known == null) {
                response.headers().add(HttpHeaders.SET_COOKIE, COOKIE + "=" + id + "; Path=/; HttpOnly");
            }
        }
        if (byId.size() > MOST) {
            byId.remove(byId.keySet().iterator().next());
        }
        return response;
    }

    synchronized void clear() {
        byId.clear();
    }
}
