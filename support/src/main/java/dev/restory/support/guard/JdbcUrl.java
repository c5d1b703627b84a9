package dev.restory.support.guard;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a JDBC URL says of its database. Letter case counts, as for the drivers: H2 takes {@code MEM:x} for a file. */
record JdbcUrl(String text) {

    /** Drivers that log or trace, and hand the rest of the URL on. */
    private static final String JDBC = "jdbc:(?:(?:p6spy|log4jdbc|otel|tracing):)?";

    private static final Pattern NAMED =
            Pattern.compile("(" + JDBC + "(?:h2:mem|hsqldb:mem|derby:memory):)([^;?]*)(.*)", Pattern.DOTALL);
    private static final Pattern PRIVATE =
            Pattern.compile(JDBC + "sqlite::memory:(\\?.*)?|r2dbc:(pool:)?h2:mem:.*", Pattern.DOTALL);
    private static final Pattern CONTAINER = Pattern.compile("(?:" + JDBC + "|r2dbc:(?:pool:)?)tc:.*", Pattern.DOTALL);

    /** Testcontainers keeps such a container running, and gives it to whoever asks next. */
    private static final Pattern REUSED = Pattern.compile("(?i)TC_REUSABLE=(?!false\\b)");

    private static final String SCHEME =
            "(?i)(?:(?:jdbc|r2dbc):[\\w-]+:|(?:mongodb(?:\\+srv)?|postgres(?:ql)?|mysql|mariadb)://)";
    private static final Pattern START = Pattern.compile(SCHEME);
    private static final Pattern NEXT = Pattern.compile("[,\\s]+(?=" + SCHEME + ")");

    /** The database URLs that a property's value is or lists; none for any other text. */
    static List<String> allIn(String value) {
        return START.matcher(value.strip()).lookingAt() ? List.of(NEXT.split(value.strip())) : List.of();
    }

    boolean isDisposable() {
        return isInMemory() || isContainer();
    }

    boolean isInMemory() {
        return NAMED.matcher(text).matches() || PRIVATE.matcher(text).matches();
    }

    /** Whether Testcontainers starts it for this run, and removes it afterwards. */
    boolean isContainer() {
        return CONTAINER.matcher(text).matches() && !REUSED.matcher(text).find();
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
