package dev.restory.support.http;

import dev.restory.support.transport.Address;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.util.StringUtils;
import org.springframework.web.util.UriUtils;

/**
 * A URI as a response or a feature writes it, which need not be a legal one.
 *
 * @param origin the scheme, host and port, or empty
 * @param rawQuery without the {@code ?}, or empty
 */
public record Uri(String origin, String rawPath, String rawQuery, String fragment) {

    private static final Pattern PARTS =
            Pattern.compile("(?s)((?:[A-Za-z][A-Za-z0-9+.-]*:)?(?://[^/?#]*)?)([^?#]*)\\??([^#]*)#?(.*)");
    private static final Pattern OPTIONAL_VARIABLES = Pattern.compile("\\{[?&/#.;][^}]*}");
    private static final Pattern ILLEGAL = Pattern.compile("(?:[^-\\w.~:/?#@!$&'()*+,;=%]|%(?!\\p{XDigit}{2}))+");

    public static Uri parse(String text) {
        Matcher parts = PARTS.matcher(OPTIONAL_VARIABLES.matcher(text).replaceAll(""));
        if (!parts.matches()) {
            throw new IllegalArgumentException("'" + text + "' is no URI");
        }
        return new Uri(parts.group(1), legal(parts.group(2)), legal(parts.group(3)), legal(parts.group(4)));
    }

    /** Encodes what may not stand in a URI, and leaves what is encoded already. */
    public static String legal(String text) {
        return ILLEGAL.matcher(text).replaceAll(found -> encode(found.group()));
    }

    public static String encode(String text) {
        return UriUtils.encode(text, StandardCharsets.UTF_8);
    }

    public static String decode(String text) {
        return UriUtils.decode(legal(text), StandardCharsets.UTF_8);
    }

    /** Reads a query or a form, in which a plus is a space. */
    public static Map<String, List<String>> parameters(String encoded) {
        MultiValueMap<String, String> parameters = new LinkedMultiValueMap<>();
        for (String pair : StringUtils.tokenizeToStringArray(encoded, "&", false, true)) {
            String[] halves = pair.replace("+", "%20").split("=", 2);
            parameters.add(decode(halves[0]), halves.length > 1 ? decode(halves[1]) : "");
        }
        return parameters;
    }

    public static String encode(Map<String, List<String>> parameters) {
        return parameters.entrySet().stream()
                .flatMap(named -> named.getValue().stream().map(value -> encode(named.getKey()) + "=" + encode(value)))
                .collect(Collectors.joining("&"));
    }

    /**
     * A query with these parameters, in the order and the spelling of {@code written} as far as that has them. There,
     * {@code {}} stands for a value that is computed.
     */
    static String spell(Map<String, List<String>> parameters, String written) {
        List<Map.Entry<String, String>> left = new ArrayList<>();
        parameters.forEach((name, values) -> values.forEach(value -> left.add(Map.entry(name, value))));
        List<String> pairs = new ArrayList<>();
        for (String pair : StringUtils.tokenizeToStringArray(written, "&", false, true)) {
            String[] pieces = (pair.contains("=") ? pair : pair + "=").split("\\{}", -1);
            Pattern decoded = Pattern.compile(
                    Arrays.stream(pieces)
                            .map(piece -> Pattern.quote(decode(piece.replace("+", "%20"))))
                            .collect(Collectors.joining("(.*?)")),
                    Pattern.DOTALL);
            for (Map.Entry<String, String> parameter : left) {
                Matcher values = decoded.matcher(parameter.getKey() + "=" + parameter.getValue());
                if (values.matches()) {
                    String spelled = legal(pair.contains("=") ? pieces[0] : pair);
                    for (int hole = 1; hole < pieces.length; hole++) {
                        spelled += encodeValue(values.group(hole)) + legal(pieces[hole]);
                    }
                    pairs.add(spelled);
                    left.remove(parameter);
                    break;
                }
            }
        }
        left.forEach(parameter -> pairs.add(encode(parameter.getKey()) + "=" + encodeValue(parameter.getValue())));
        return String.join("&", pairs);
    }

    private static String encodeValue(String value) {
        return encode(value).replace("%2C", ",");
    }

    public String path() {
        return decode(rawPath);
    }

    /** What follows the path's last slash, which in a document's URI is its id. */
    public String lastSegment() {
        return decode(StringUtils.getFilename(rawPath));
    }

    public Map<String, List<String>> query() {
        return parameters(rawQuery);
    }

    public String pathAndQuery() {
        return rawQuery.isEmpty() ? rawPath : rawPath + "?" + rawQuery;
    }

    /** This URI as seen from a request, without the context path; null if it leaves the application. */
    public String within(Address request) {
        String host = "//" + request.host();
        String from = Uri.legal(request.contextPath()) + request.path();
        List<String> own = List.of("", host, host + ":" + request.port());
        String bare = origin.toLowerCase(Locale.ROOT).replaceFirst("^https?:(?=//)", "");
        if (!own.contains(bare)) {
            return null;
        }
        String resolved = rawPath.isEmpty() && bare.isEmpty()
                ? from
                : URI.create("//host" + from)
                        .resolve(rawPath.startsWith("/") ? "//host" + rawPath : "./" + rawPath)
                        .normalize()
                        .getRawPath();
        String context = request.contextPath();
        if (!(resolved + "/").startsWith(context + "/") || resolved.startsWith("/..")) {
            return null;
        }
        return new Uri("", resolved.substring(context.length()), rawQuery, "").pathAndQuery();
    }
}
