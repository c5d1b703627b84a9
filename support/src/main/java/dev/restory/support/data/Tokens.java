package dev.restory.support.data;

import dev.restory.support.json.Json;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The mock's tokens. They have the form of a JWT, since clients decode those, and prove nothing: anyone can make one. */
public final class Tokens {

    private static final String HEADER = encode("{\"alg\":\"HS256\",\"typ\":\"JWT\"}");
    private static final String SIGNATURE = encode("from the mock, and not signed");
    private static final Pattern JWT = Pattern.compile("(?<![A-Za-z])eyJ[\\w-]++\\.(eyJ[\\w-]++)\\.([\\w-]*+)");

    private Tokens() {}

    /** What a token says, and whether the mock gave it out. */
    public record Claims(Map<String, Object> values, boolean isTheMocks) {}

    /** The token of a document, or of a name. */
    static String of(Object owner) {
        Map<String, Object> claims = new LinkedHashMap<>(Map.of("sub", Repository.key(owner)));
        if (owner instanceof Document document) {
            claims.put("model", document.model().plural());
        }
        return HEADER + "." + encode(Json.write(claims)) + "." + SIGNATURE;
    }

    /** Those of each JWT in a text. */
    public static List<Claims> in(String text) {
        List<Claims> found = new ArrayList<>();
        for (Matcher token = JWT.matcher(text); token.find(); ) {
            try {
                String payload = new String(Base64.getUrlDecoder().decode(token.group(1)), StandardCharsets.UTF_8);
                found.add(new Claims(
                        Json.copyOfObject(Json.parse(payload)), token.group(2).equals(SIGNATURE)));
            } catch (IllegalArgumentException noToken) {
                continue;
            }
        }
        return found;
    }

    private static String encode(String text) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(text.getBytes(StandardCharsets.UTF_8));
    }
}
