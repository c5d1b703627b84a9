package dev.restory.support.application.jwt;

import dev.restory.support.application.Bearers;
import dev.restory.support.json.Json;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.security.authentication.AuthenticationManagerResolver;
import org.springframework.security.authentication.ProviderManager;
import org.springframework.security.oauth2.jwt.BadJwtException;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtClaimNames;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.server.resource.authentication.JwtAuthenticationProvider;
import org.springframework.security.oauth2.server.resource.web.authentication.BearerTokenAuthenticationFilter;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.util.ReflectionUtils;

/** Stands before the application's own decoder, so that a token goes through its filter and its converter as a real one does. */
public final class ClaimedTokens implements Bearers {

    private static final Set<String> TIMES = Set.of(JwtClaimNames.EXP, JwtClaimNames.IAT, JwtClaimNames.NBF);

    private final Map<String, String> claimsByToken = new ConcurrentHashMap<>();
    private final Map<String, String> tokensByClaims = new ConcurrentHashMap<>();
    private volatile boolean isReady;

    @Override
    public synchronized void prepare(HttpServletRequest request, List<Filter> filters) {
        for (Filter filter : filters) {
            // Any other resolver looks into the token, and may ask its issuer.
            if (filter instanceof BearerTokenAuthenticationFilter
                    && ReflectionTestUtils.getField(filter, "authenticationManagerResolver")
                            instanceof AuthenticationManagerResolver<?> resolver
                    && resolver.getClass().isSynthetic()) {
                standBefore(ReflectionTestUtils.invokeMethod(resolver, "resolve", request));
            }
        }
    }

    private void standBefore(Object manager) {
        if (manager instanceof ProviderManager providers) {
            providers.getProviders().forEach(this::standBefore);
        } else if (manager instanceof JwtAuthenticationProvider) {
            JwtDecoder own = (JwtDecoder) ReflectionTestUtils.getField(manager, "jwtDecoder");
            ReflectionTestUtils.setField(manager, "jwtDecoder", own instanceof Decoder ? own : new Decoder(own));
            isReady = true;
        } else if (manager != null && ReflectionUtils.findField(manager.getClass(), "delegate") != null) {
            standBefore(ReflectionTestUtils.getField(manager, "delegate"));
        }
    }

    @Override
    public String tokenWith(String claims) {
        if (!isReady) {
            throw new IllegalArgumentException(
                    "a sign-in with claims needs oauth2ResourceServer with jwt, and one issuer, in the security chain of this route");
        }
        String token =
                tokensByClaims.computeIfAbsent(claims, key -> UUID.randomUUID().toString());
        claimsByToken.put(token, claims);
        return token;
    }

    private final class Decoder implements JwtDecoder {

        private final JwtDecoder own;

        Decoder(JwtDecoder own) {
            this.own = own;
        }

        @Override
        public Jwt decode(String token) {
            String written = claimsByToken.get(token);
            if (written == null && !token.contains(".")) {
                throw new BadJwtException("Malformed token");
            } else if (written == null) {
                return own.decode(token);
            }
            Map<String, Object> claims = Json.copyOfObject(Json.parse(written));
            claims.replaceAll((name, value) -> TIMES.contains(name) && value instanceof Number seconds
                    ? Instant.ofEpochSecond(seconds.longValue())
                    : value);
            Instant now = Instant.now();
            claims.putIfAbsent(JwtClaimNames.EXP, now.plus(Duration.ofHours(1)));
            if (claims.get(JwtClaimNames.EXP) instanceof Instant expiry && !expiry.isAfter(now)) {
                throw new BadJwtException("Jwt expired at " + expiry);
            }
            claims.putIfAbsent(JwtClaimNames.IAT, now);
            return Jwt.withTokenValue(token)
                    .header("alg", "none")
                    .claims(all -> all.putAll(claims))
                    .build();
        }
    }
}
