package dev.restory.support.guard;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a JDBC URL says of its database. Letter case counts, as for the drivers: H2 takes {@code MEM:x} for a file. */
record JdbcUrl(String text) {

    /** Drivers that log or trace, and hand the rest of the URL on. */
    private static final String JDBC = "jdbc:(?:(?:p6spy|log4jdbc|otel|tracing):)?";

    private static final Pattern NAMED =
            Pattern.compile("(" + JDBC + "(?:h2:mem|hsqldb:mem|derby:memory):)([^;?]*)(.*)", Pattern.DOTALL);
    private static final Pattern PRIVATE = Pattern.compile(JDBC + "sqlite::memory:(\\?.*)?");
    private static final Pattern CONTAINER = Pattern.compile(JDBC + "tc:.*", Pattern.DOTALL);

    boolean isInMemory() {
        return NAMED.matcher(text).matches() || PRIVATE.matcher(text).matches();
    }

    boolean isContainer() {
        return CONTAINER.matcher(text).matches();
    }

    /** The URL with a suffix on an in-memory database's name. One that has no name is private already. */
    String renamed(String suffix) {
        Matcher url = NAMED.matcher(text);
        if (!url.matches() || url.group(2).isEmpty() || url.group(2).endsWith(suffix)) {
            return text;
        }
        return url.group(1) + url.group(2) + suffix + url.group(3);
    }

    /** Where the database is, without the credentials and options in which two URLs of it may differ. */
    String address() {
        return text.strip()
                .replaceFirst("(?s)//[^/;?]*@", "//")
                .replaceFirst("(?s)[;?].*", "")
                .replace("//localhost", "//127.0.0.1");
    }

    /** The URL without its password. Drivers differ on where one ends, so all that follows it goes too. */
    @Override
    public String toString() {
        return text.replaceFirst("(?is)((?:password|pwd|secret|token|key)\\w*\\s*=).*", "$1***")
                .replaceFirst("(?s)(//[^/;?@:]*:)(?!\\d+[/;?]).*@", "$1***@")
                .replaceFirst("(?s)(:oracle:\\w+:[^/@]*/).*@", "$1***@");
    }
}
