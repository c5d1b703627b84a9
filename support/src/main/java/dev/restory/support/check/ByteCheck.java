package dev.restory.support.check;

import dev.restory.support.http.Exchange;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;

/** A check on the whole response whose value is a binary file. */
record ByteCheck(Verb verb, boolean negated, byte[] expected) {

    Optional<Check.Mismatch> test(Exchange exchange) {
        if (verb.matcher() == null && verb != Verb.CONTAIN) {
            throw new IllegalArgumentException("bytes are compared with 'must be' or 'must contain'");
        }
        exchange.requireDecoded();
        byte[] actual = exchange.decodedBytes();
        int first = Arrays.mismatch(expected, actual);
        // Latin-1 gives each byte a character of its own.
        boolean holds = verb == Verb.CONTAIN
                ? new String(actual, StandardCharsets.ISO_8859_1)
                        .contains(new String(expected, StandardCharsets.ISO_8859_1))
                : first < 0;
        if (holds != negated) {
            return Optional.empty();
        }
        String file =
                (verb == Verb.CONTAIN ? "a body that contains " : "") + "the file's " + expected.length + " bytes";
        String difference = negated || verb == Verb.CONTAIN ? "" : ", which differ from it at offset " + first;
        return Optional.of(
                new Check.Mismatch("", (negated ? "anything but " : "") + file, actual.length + " bytes" + difference));
    }
}
