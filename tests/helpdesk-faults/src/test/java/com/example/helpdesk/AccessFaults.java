package com.example.helpdesk;

import static com.example.helpdesk.Visit.ANN;
import static com.example.helpdesk.Visit.BOB;
import static com.example.helpdesk.Visit.EVE;

import com.example.helpdesk.Fault.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Faults in who may call, and in what they are shown. */
final class AccessFaults {

    private static final Map<Long, String> NAMES = Map.of(ANN, "ann", BOB, "bob", EVE, "eve");

    private AccessFaults() {}

    static List<Fault> all() {
        List<Fault> faults = new ArrayList<>();
        for (Route route : EnumSet.complementOf(EnumSet.of(Route.REGISTER))) {
            faults.add(credentials(route, "is open to anonymous callers", "without credentials", String::isEmpty));
        }
        faults.add(credentials(
                Route.READ, "takes a nonsense token", "with a nonsense token", token -> token.matches("[^.]+")));
        faults.add(credentials(
                Route.READ, "does not verify a signature", "with a nonsense token", token -> token.contains(".")));
        for (Route route : List.of(Route.READ, Route.EDIT, Route.REOPEN, Route.CLOSE, Route.COMMENT, Route.RETRACT)) {
            faults.add(opened(route, BOB));
        }
        faults.addAll(List.of(
                opened(Route.EDIT, EVE),
                opened(Route.REOPEN, EVE),
                opened(Route.RETRACT, EVE),
                opened(Route.SOLVE, ANN)));
        Stream.of(Route.READ, Route.CLOSE, Route.COMMENT)
                .map(AccessFaults::shutToAgents)
                .forEach(faults::add);
        Stream.of(Route.EDIT, Route.SOLVE, Route.CLOSE, Route.COMMENT, Route.RETRACT)
                .map(AccessFaults::writing)
                .forEach(faults::add);
        faults.addAll(answers());
        return faults;
    }

    /** Someone who may call it on the first ticket. */
    private static long allowed(Route route) {
        return route == Route.SOLVE ? EVE : ANN;
    }

    private static Fault credentials(Route route, String what, String test, Predicate<String> isTaken) {
        return new Fault(Kind.ACCESS, route, what, route + " is refused " + test, visit -> {
            boolean letsIn = visit.caller() == 0 && isTaken.test(visit.token());
            (letsIn ? visit.as(allowed(route)) : visit).proceed();
        });
    }

    private static Fault opened(Route route, long user) {
        String name = NAMES.get(user);
        return new Fault(
                Kind.ACCESS,
                route,
                "is open to " + name,
                route + " is forbidden for " + name,
                visit -> (visit.caller() == user ? visit.as(allowed(route)) : visit).proceed());
    }

    private static Fault shutToAgents(Route route) {
        return new Fault(
                Kind.ACCESS,
                route,
                "refuses an agent",
                route + " is allowed for eve",
                visit -> (visit.caller() == EVE ? visit.as(BOB) : visit).proceed());
    }

    private static Fault writing(Route route) {
        return new Fault(
                Kind.STORED_DATA, route, "writes before it forbids", route + " is forbidden for bob", visit -> {
                    boolean isForbidden = visit.caller() == BOB;
                    (isForbidden ? visit.as(allowed(route)) : visit).proceed();
                    if (isForbidden) {
                        visit.answer(403, Map.of());
                    }
                });
    }

    private static List<Fault> answers() {
        return List.of(
                new Fault(
                        Kind.ANSWER,
                        Route.LIST,
                        "shows another's tickets",
                        "Listing Tickets [1]",
                        visit -> (visit.caller() == 0 ? visit : visit.as(EVE)).proceed()),
                ignoring("status", "Listing Tickets [2]"),
                ignoring("page", "Listing Tickets [3]"),
                ignoring("size", "Listing Tickets [3]"),
                new Fault(Kind.ANSWER, Route.LIST, "ignores the order", "Listing Tickets [2]", visit -> {
                    if (visit.proceed() == 200) {
                        ObjectNode page = visit.answered().asObject();
                        List<JsonNode> byCode = page.get("content")
                                .valueStream()
                                .sorted(Comparator.comparing(
                                        ticket -> ticket.get("code").asString()))
                                .toList();
                        page.putArray("content").addAll(byCode);
                        visit.answer(200, page);
                    }
                }),
                new Fault(Kind.ANSWER, Route.REGISTER, "shows the hash", "Registering", visit -> {
                    if (visit.proceed() == 201) {
                        String sql = "select password from users order by id desc limit 1";
                        visit.answer(
                                201,
                                visit.answered()
                                        .asObject()
                                        .put("password", visit.database().queryForObject(sql, String.class)));
                    }
                }),
                InputFaults.storing(
                        Route.REGISTER, "users", "password", "stores the password in plain", "Registering"));
    }

    private static Fault ignoring(String parameter, String test) {
        return new Fault(
                Kind.ANSWER,
                Route.LIST,
                "ignores " + parameter,
                test,
                visit -> visit.without(parameter).proceed());
    }
}
