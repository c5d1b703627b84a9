package dev.restory.support.json;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Orders times that are written as text. One without an offset is in the JVM's zone, as {@code now} is. */
public final class Moments {

    private static final Pattern DATE_TIME = Pattern.compile(
            "(\\d{4}-\\d\\d-\\d\\d)(?:[T ](\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?)(Z|[+-]\\d\\d(?::?\\d\\d)?)?(?:\\[[^]]+])?)?");
    private static final Pattern OFFSET_TIME =
            Pattern.compile("\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?(?:Z|[+-]\\d\\d:\\d\\d)");

    private static final Pattern LOCAL_TIME = Pattern.compile("\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?");

    private Moments() {}

    /** By time if both texts are times, and else by their characters. */
    public static int compare(String left, String right) {
        try {
            if (OFFSET_TIME.matcher(left).matches()
                    && OFFSET_TIME.matcher(right).matches()) {
                return OffsetTime.parse(left)
                        .atDate(LocalDate.EPOCH)
                        .toInstant()
                        .compareTo(
                                OffsetTime.parse(right).atDate(LocalDate.EPOCH).toInstant());
            }
            if (LOCAL_TIME.matcher(left).matches() && LOCAL_TIME.matcher(right).matches()) {
                return LocalTime.parse(left).compareTo(LocalTime.parse(right));
            }
            Matcher a = DATE_TIME.matcher(left);
            Matcher b = DATE_TIME.matcher(right);
            if (!a.matches() || !b.matches()) {
                return left.compareTo(right);
            }
            // Two local times are compared as they stand, even where the clocks change between them.
            ZoneId zone = a.group(3) == null && b.group(3) == null ? ZoneOffset.UTC : ZoneId.systemDefault();
            int order = instant(a, zone).compareTo(instant(b, zone));
            // A day comes before its own midnight, as it does by its characters.
            return order != 0 ? order : Boolean.compare(a.group(2) != null, b.group(2) != null);
        } catch (DateTimeException notATime) {
            return left.compareTo(right);
        }
    }

    public static boolean isDate(String text) {
        return DATE_TIME.matcher(text).matches();
    }

    /**
     * A date moved by days, or a time moved by seconds. It is written as the example is, if that is a date: as a day,
     * as a local time, or in UTC.
     */
    public static String shifted(String date, int days, long seconds, String example) {
        Matcher given = DATE_TIME.matcher(date);
        if (!given.matches()) {
            throw new IllegalArgumentException("'" + Json.brief(date) + "' is no date");
        }
        Matcher like = DATE_TIME.matcher(example);
        like = like.matches() ? like : given;
        ZonedDateTime time = instant(given, ZoneId.systemDefault()).atZone(ZoneId.systemDefault());
        if (like.group(2) == null) {
            return time.toLocalDate().plusDays(days).toString();
        }
        return like.group(3) == null
                ? DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time.plusSeconds(seconds))
                : time.plusSeconds(seconds).toInstant().toString();
    }

    private static Instant instant(Matcher time, ZoneId zone) {
        return LocalDate.parse(time.group(1))
                .atTime(time.group(2) == null ? LocalTime.MIDNIGHT : LocalTime.parse(time.group(2)))
                .atZone(time.group(3) == null ? zone : ZoneOffset.of(time.group(3)))
                .toInstant();
    }
}
