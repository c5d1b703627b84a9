package com.example.helpdesk;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jose.crypto.MACVerifier;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import java.security.SecureRandom;
import java.text.ParseException;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Signs and reads JWTs, with a key that lasts as long as the process. */
@Component
class Tokens {

    private static final Duration LIFETIME = Duration.ofHours(8);

    private final byte[] key = new byte[32];

    Tokens() {
        new SecureRandom().nextBytes(key);
    }

    String issue(User user) {
        JWTClaimsSet claims = new JWTClaimsSet.Builder()
                .subject(user.id().toString())
                .claim("role", user.role().name())
                .expirationTime(Date.from(Instant.now().plus(LIFETIME)))
                .build();
        try {
            SignedJWT token = new SignedJWT(new JWSHeader(JWSAlgorithm.HS256), claims);
            token.sign(new MACSigner(key));
            return token.serialize();
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
    }

    Optional<Caller> read(String text) {
        try {
            SignedJWT token = SignedJWT.parse(text);
            JWTClaimsSet claims = token.getJWTClaimsSet();
            return token.verify(new MACVerifier(key))
                            && claims.getExpirationTime().toInstant().isAfter(Instant.now())
                    ? Optional.of(new Caller(
                            Long.parseLong(claims.getSubject()), User.Role.valueOf(claims.getStringClaim("role"))))
                    : Optional.empty();
        } catch (ParseException | JOSEException e) {
            return Optional.empty();
        }
    }
}
