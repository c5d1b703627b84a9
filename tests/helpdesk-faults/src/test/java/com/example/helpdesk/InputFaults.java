package com.example.helpdesk;

import com.example.helpdesk.Fault.Kind;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.springframework.validation.FieldError;
import tools.jackson.databind.JsonNode;

/** Faults in handling input. */
final class InputFaults {

    private InputFaults() {}

    /** A bound of 0 is none. */
    private record Field(Route route, String name, int min, int max) {

        String request(int size) {
            String unit = name.equals("priority") ? "" : size == 1 ? " character" : " characters";
            return (name.equals("email") ? "an " : "a ") + name + " of " + size + unit;
        }
    }

    static List<Fault> all() {
        List<Field> fields = List.of(
                new Field(Route.REGISTER, "email", 0, 60),
                new Field(Route.REGISTER, "name", 1, 40),
                new Field(Route.REGISTER, "password", 8, 64),
                new Field(Route.OPEN, "title", 3, 80),
                new Field(Route.OPEN, "priority", 1, 3),
                new Field(Route.EDIT, "title", 3, 80),
                new Field(Route.EDIT, "priority", 1, 3));
        List<Fault> faults = new ArrayList<>();
        for (Field field : fields) {
            faults.add(lax(
                    Kind.FIELD_RULE,
                    field,
                    "does not require " + field.name,
                    "a request without " + field.name,
                    error -> error.getRejectedValue() == null));
            faults.addAll(field.min == 0 ? List.of() : bound(field, "min", field.min, -1));
            faults.addAll(bound(field, "max", field.max, 1));
        }
        faults.add(lax(
                Kind.FIELD_RULE,
                fields.get(0),
                "has no pattern for email",
                "an email off its pattern",
                error -> "Pattern".equals(error.getCode())));
        faults.addAll(crashes());
        faults.addAll(writes());
        return faults;
    }

    private static Fault lax(Kind kind, Field field, String what, String request, Predicate<FieldError> overlooked) {
        return new Fault(
                kind,
                field.route,
                what,
                field.route + " refuses " + request,
                Planted.overlooking(error -> error.getField().equals(field.name) && overlooked.test(error)));
    }

    private static List<Fault> bound(Field field, String side, int bound, int outwards) {
        String past = field.request(bound + outwards);
        Function<FieldError, Integer> beyond =
                error -> error.getRejectedValue() == null || "Pattern".equals(error.getCode())
                        ? 0
                        : outwards
                                * ((error.getRejectedValue() instanceof String text
                                                ? text.length()
                                                : (Integer) error.getRejectedValue())
                                        - bound);
        Fault strict = new Fault(
                Kind.BOUND,
                field.route,
                "has the " + side + " of " + field.name + " one too tight",
                field.route + " accepts " + field.request(bound),
                visit -> {
                    JsonNode sent = visit.sent(field.name);
                    if (sent.isString() ? sent.asString().length() == bound : sent.isInt() && sent.asInt() == bound) {
                        visit.answer(400, Map.of());
                    } else {
                        visit.proceed();
                    }
                });
        return List.of(
                lax(
                        Kind.FIELD_RULE,
                        field,
                        "has no " + side + " for " + field.name,
                        past,
                        error -> beyond.apply(error) > 0),
                lax(
                        Kind.BOUND,
                        field,
                        "has the " + side + " of " + field.name + " one too wide",
                        past,
                        error -> beyond.apply(error) == 1),
                strict);
    }

    private static List<Fault> crashes() {
        return List.of(
                crash(Route.OPEN, "no body", "refuses a request without a body", "request body is missing"),
                crash(
                        Route.OPEN,
                        "broken JSON",
                        "refuses broken JSON",
                        "end-of-input|Unexpected character|Unrecognized token"),
                crash(Route.OPEN, "a list for an object", "refuses a list for its body", "TicketForm. from Array"),
                crash(Route.OPEN, "an object for a text", "refuses an object for title", "String. from Object"),
                crash(
                        Route.OPEN,
                        "a word for a number",
                        "refuses a word for priority",
                        "Integer. from String|coerce String"),
                crash(Route.OPEN, "a number past 64 bits", "survives a priority past 64 bits", "out of range"),
                crash(
                        Route.OPEN,
                        "another content type",
                        "refuses the content type text/plain",
                        "MediaTypeNotSupported"),
                crash(Route.OPEN, "another method", "refuses the method PATCH", "MethodNotSupported"),
                crash(Route.RETRACT, "a word for an id", "refuses a word for {id}", "TypeMismatch"),
                crash(
                        Route.LIST,
                        "a word for a parameter",
                        "survives a word for the parameter page",
                        "TypeMismatch.*'page'"),
                new Fault(
                        Kind.CRASH,
                        Route.COMMENT,
                        "leaves a long text to the database",
                        "comment survives a text of 10000 characters",
                        Planted.overlooking(
                                error -> "Size".equals(error.getCode()) && !"".equals(error.getRejectedValue()))),
                new Fault(Kind.ANSWER, Route.OPEN, "shows a stack trace", "open refuses broken JSON", visit -> {
                    if (visit.proceed() == 400) {
                        StringWriter trace = new StringWriter();
                        visit.thrown().printStackTrace(new PrintWriter(trace));
                        visit.answer(400, Map.of("trace", trace.toString()));
                    }
                }));
    }

    /** As a handler for {@code Exception} does. */
    static Fault crash(Route route, String request, String test, String exception) {
        return new Fault(Kind.CRASH, route, "answers 500 to " + request, route + " " + test, visit -> {
            visit.proceed();
            if (visit.thrown() != null
                    && Pattern.compile(exception)
                            .matcher(visit.thrown().toString())
                            .find()) {
                visit.answer(500, Map.of());
            }
        });
    }

    private static List<Fault> writes() {
        return List.of(
                new Fault(
                        Kind.STORED_DATA,
                        Route.OPEN,
                        "stores an invalid request",
                        "open refuses a title of 81 characters",
                        visit -> {
                            Planted.overlooking(error -> "Size".equals(error.getCode()))
                                    .handle(visit);
                            if (visit.sent("title").asString("").length() > 80) {
                                visit.answer(400, Map.of());
                            }
                        }),
                taking(Route.REGISTER, "users", "role"),
                taking(Route.OPEN, "ticket", "status"),
                taking(Route.EDIT, "ticket", "status"),
                new Fault(
                        Kind.STORED_DATA,
                        Route.OPEN,
                        "takes author from the body",
                        "open does not take author from the body",
                        visit -> {
                            long author = visit.sent("author").path("id").asLong(0);
                            (author == 0 ? visit : visit.as(author)).proceed();
                        }),
                new Fault(
                        Kind.STORED_DATA,
                        Route.OPEN,
                        "takes id from the body",
                        "open does not take id from the body",
                        visit -> {
                            if (visit.proceed() == 201 && visit.sent("id").isInt()) {
                                visit.database()
                                        .update(
                                                "update ticket set title = ? where id = ?",
                                                visit.sent("title").asString(),
                                                visit.sent("id").asInt());
                            }
                        }),
                new Fault(
                        Kind.ACCESS,
                        Route.RETRACT,
                        "finds a comment under any ticket",
                        "retract answers 404 for the Comment under another Ticket",
                        visit -> visit.at(visit.getRequestURI().replaceFirst("T-(b2|c3)(?=/comments/1$)", "T-a1"))
                                .proceed()),
                new Fault(
                        Kind.STORED_DATA,
                        Route.READ,
                        "writes to a table that no model names",
                        "Reading a Ticket",
                        visit -> {
                            visit.proceed();
                            visit.database().update("insert into outbox values ('read')");
                        }));
    }

    private static Fault taking(Route route, String table, String column) {
        return storing(
                route,
                table,
                column,
                "takes " + column + " from the body",
                route + " does not take " + column + " from the body");
    }

    /** The body's field goes as it is into the row that the call stored. */
    static Fault storing(Route route, String table, String column, String what, String test) {
        String row = route == Route.EDIT ? "1" : "(select max(id) from " + table + ")";
        return new Fault(Kind.STORED_DATA, route, what, test, visit -> {
            if (visit.proceed() < 300 && visit.sent(column).isString()) {
                visit.database()
                        .update(
                                "update " + table + " set " + column + " = ? where id = " + row,
                                visit.sent(column).asString());
            }
        });
    }
}
