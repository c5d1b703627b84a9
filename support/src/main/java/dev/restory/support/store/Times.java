package dev.restory.support.store;

import dev.restory.support.json.Json;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Calendar;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.Map;
import java.util.function.Function;

/**
 * Dates and times from and to ISO text. A moment may also be milliseconds since 1970. One without an offset is in UTC,
 * except for the types before {@code java.time}, which JDBC reads in the JVM's zone.
 */
final class Times {

    private static final Map<Class<?>, Function<Object, Object>> PARSERS = Map.ofEntries(
            parser(LocalDate.class, json -> LocalDate.parse(Json.text(json))),
            parser(LocalTime.class, json -> LocalTime.parse(Json.text(json))),
            parser(LocalDateTime.class, json -> LocalDateTime.parse(withTime(json))),
            parser(OffsetTime.class, json -> OffsetTime.parse(Json.text(json))),
            parser(Year.class, json -> Year.parse(Json.text(json))),
            parser(YearMonth.class, json -> YearMonth.parse(Json.text(json))),
            parser(MonthDay.class, json -> MonthDay.parse(Json.text(json))),
            parser(Duration.class, json -> Duration.parse(Json.text(json))),
            parser(Period.class, json -> Period.parse(Json.text(json))),
            parser(Instant.class, json -> moment(json, ZoneOffset.UTC).toInstant()),
            parser(OffsetDateTime.class, json -> moment(json, ZoneOffset.UTC).toOffsetDateTime()),
            parser(ZonedDateTime.class, json -> moment(json, ZoneOffset.UTC)),
            parser(Date.class, json -> Date.from(local(json).toInstant())),
            parser(Timestamp.class, json -> Timestamp.from(local(json).toInstant())),
            parser(
                    java.sql.Date.class,
                    json -> java.sql.Date.valueOf(local(json).toLocalDate())),
            parser(Time.class, json -> Time.valueOf(LocalTime.parse(Json.text(json)))),
            parser(Calendar.class, json -> GregorianCalendar.from(local(json))),
            parser(GregorianCalendar.class, json -> GregorianCalendar.from(local(json))));

    private Times() {}

    /** Not generic, as {@code Map.entry} is: javac would take long to infer the types of all the entries at once. */
    private static Map.Entry<Class<?>, Function<Object, Object>> parser(Class<?> type, Function<Object, Object> parse) {
        return Map.entry(type, parse);
    }

    static boolean covers(Class<?> type) {
        return PARSERS.containsKey(type);
    }

    static Object parse(Object json, Class<?> type) {
        return PARSERS.get(type).apply(json);
    }

    /** Databases need not keep an offset, so moments are compared as instants. */
    static boolean same(Object json, Object stored) {
        return comparable(parse(json, stored.getClass())).equals(comparable(stored));
    }

    static String text(Object time) {
        if (time instanceof LocalDateTime local) {
            return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(local);
        } else if (time instanceof LocalTime local) {
            return DateTimeFormatter.ISO_LOCAL_TIME.format(local);
        } else if (time instanceof OffsetDateTime || time instanceof ZonedDateTime) {
            return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format((TemporalAccessor) time);
        }
        return comparable(time).toString();
    }

    private static Object comparable(Object time) {
        if (time instanceof OffsetDateTime || time instanceof ZonedDateTime) {
            return Instant.from((TemporalAccessor) time);
        } else if (time instanceof java.sql.Date || time instanceof Time) {
            return time.toString();
        } else if (time instanceof Date date) {
            return date.toInstant();
        }
        return time instanceof Calendar calendar ? calendar.toInstant() : time;
    }

    private static ZonedDateTime local(Object json) {
        return moment(json, ZoneId.systemDefault());
    }

    private static ZonedDateTime moment(Object json, ZoneId zone) {
        if (json instanceof Number millis) {
            return Instant.ofEpochMilli(Json.decimal(millis).longValueExact()).atZone(zone);
        }
        TemporalAccessor parsed =
                DateTimeFormatter.ISO_DATE_TIME.parseBest(withTime(json), ZonedDateTime::from, LocalDateTime::from);
        return parsed instanceof LocalDateTime local ? local.atZone(zone) : (ZonedDateTime) parsed;
    }

    private static String withTime(Object json) {
        String text = Json.text(json).replace(' ', 'T');
        return text.contains("T") ? text : text + "T00:00";
    }
}
