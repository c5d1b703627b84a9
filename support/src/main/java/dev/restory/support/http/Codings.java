package dev.restory.support.http;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.InflaterInputStream;
import org.springframework.http.MediaType;
import org.springframework.util.StringUtils;

/** How a body's bytes are coded: its media type, its charset, and the values of {@code Content-Encoding} that the JDK has. */
public final class Codings {

    private static final Pattern CHARSET = Pattern.compile("(?i)charset=\"?([^\";,\\s]+)");

    private Codings() {}

    /** The one that a content type names, which may be null. Throws an {@link IllegalArgumentException} if it is unknown. */
    public static Optional<Charset> charsetOf(String contentType) {
        Matcher named = CHARSET.matcher(String.valueOf(contentType));
        try {
            return named.find() ? Optional.of(Charset.forName(named.group(1))) : Optional.empty();
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("there is no charset " + named.group(1), e);
        }
    }

    /** The media type of bytes, a text or a JSON value, where nothing states one. */
    public static String usualTypeOf(Object body) {
        if (body instanceof String text) {
            return text.stripLeading().startsWith("<") ? "application/xml;charset=UTF-8" : "text/plain;charset=UTF-8";
        }
        return body instanceof byte[] ? MediaType.APPLICATION_OCTET_STREAM_VALUE : MediaType.APPLICATION_JSON_VALUE;
    }

    /** The body as a client reads it. Throws an {@link IllegalArgumentException} if it cannot be decoded. */
    static byte[] decode(byte[] body, List<String> headers) {
        List<String> codings = named(headers);
        byte[] bytes = body;
        for (int at = codings.size() - 1; at >= 0 && bytes.length > 0; at--) {
            String coding = codings.get(at);
            if (!coding.matches("gzip|deflate")) {
                throw new IllegalArgumentException("the response has the Content-Encoding " + coding
                        + ", which Restory cannot read; ask for gzip, or for none, with the header Accept-Encoding");
            }
            InputStream packed = new ByteArrayInputStream(bytes);
            try (InputStream plain =
                    coding.equals("gzip") ? new GZIPInputStream(packed) : new InflaterInputStream(packed)) {
                bytes = plain.readAllBytes();
            } catch (IOException e) {
                throw new IllegalArgumentException(
                        "the response says that it is " + coding + ", but is not: " + e.getMessage());
            }
        }
        return bytes;
    }

    /** The body as a server sends it under these headers. A coding that the JDK lacks leaves it as it is. */
    public static byte[] encode(byte[] body, List<String> headers) {
        byte[] bytes = body;
        for (String coding : named(headers)) {
            ByteArrayOutputStream packed = new ByteArrayOutputStream();
            try (OutputStream plain = coding.equals("gzip")
                    ? new GZIPOutputStream(packed)
                    : coding.equals("deflate") ? new DeflaterOutputStream(packed) : packed) {
                plain.write(bytes);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            bytes = packed.toByteArray();
        }
        return bytes;
    }

    /** Clients pass over a charset that is given as a coding by mistake. */
    private static List<String> named(List<String> headers) {
        return headers.stream()
                .flatMap(header ->
                        Arrays.stream(StringUtils.tokenizeToStringArray(header.toLowerCase(Locale.ROOT), ",")))
                .map(coding -> coding.equals("x-gzip") ? "gzip" : coding)
                .filter(coding -> !coding.matches("identity|none|utf-?8"))
                .toList();
    }
}
