package com.example.rentit;

import static com.example.rentit.PurchaseOrderStatus.CANCELLED;
import static com.example.rentit.PurchaseOrderStatus.CLOSED;
import static com.example.rentit.PurchaseOrderStatus.OPEN;
import static com.example.rentit.PurchaseOrderStatus.PENDING;
import static com.example.rentit.PurchaseOrderStatus.PENDING_EXTENSION;
import static com.example.rentit.PurchaseOrderStatus.REJECTED;

import com.example.rentit.Fault.Kind;
import java.util.ArrayList;
import java.util.List;

/** Every fault that can be switched on. */
final class Faults {

    /** The URI names an extension, and an order has none in these states. A link offered there is still a fault. */
    static final List<Pair> NOT_TESTABLE = List.of(
            new Pair("acceptPOExtension", PENDING),
            new Pair("acceptPOExtension", OPEN),
            new Pair("acceptPOExtension", REJECTED),
            new Pair("acceptPOExtension", CANCELLED),
            new Pair("acceptPOExtension", CLOSED),
            new Pair("rejectPOExtension", PENDING),
            new Pair("rejectPOExtension", OPEN),
            new Pair("rejectPOExtension", REJECTED),
            new Pair("rejectPOExtension", CANCELLED),
            new Pair("rejectPOExtension", CLOSED));

    private final List<Fault> all = new ArrayList<>();

    private Faults() {}

    static List<Fault> all() {
        Faults faults = new Faults();
        for (Operation operation : Operation.GUARDED) {
            for (PurchaseOrderStatus state : PurchaseOrderStatus.values()) {
                Pair pair = new Pair(operation.name(), state);
                if (operation.allowedIn().contains(state)) {
                    faults.addWhereAllowed(operation, pair);
                } else {
                    faults.addWhereForbidden(operation, pair);
                }
            }
            faults.addCrash(operation.name());
        }
        faults.addCrash("getPO");
        faults.addEffectsBeyondTheStatus();
        return faults.all;
    }

    private void addWhereAllowed(Operation operation, Pair pair) {
        String test = allowed(pair);
        add(Kind.REFUSED, pair, "", test);
        add(Kind.COLUMN_NOT_SAVED, pair, "po_status", test);
        add(Kind.LINK_HIDDEN, pair, "", links(pair));
        add(Kind.LINK_TO_ANOTHER_HOST, pair, "http://elsewhere.invalid" + operation.uri(), test);
        add(Kind.LINK_TO_ANOTHER_ORDER, pair, operation.uri().replace("{id}", "99"), test);
        // Only a story has a second order, whose link can lead to one that exists.
        add(Kind.LINK_TO_ANOTHER_ORDER, pair, operation.uri().replace("{id}", "1"), "Create, ");
        Operation.GUARDED.stream()
                .map(Operation::uri)
                .distinct()
                .filter(uri -> !uri.equals(operation.uri()))
                .forEach(uri -> add(Kind.LINK_TO_ANOTHER_OPERATION, pair, uri, test));
    }

    private void addWhereForbidden(Operation operation, Pair pair) {
        add(Kind.LINK_OFFERED, pair, operation.uri(), links(pair));
        if (!NOT_TESTABLE.contains(pair)) {
            add(Kind.ALLOWED, pair, operation.allowedIn().get(0).name(), refused(pair));
            add(Kind.REFUSAL_WRITES, pair, "update purchase_order set cost = cost + 1", refused(pair));
        }
    }

    private void addCrash(String operation) {
        add(Kind.CRASH, new Pair(operation, null), "", operation + " answers 404 on a missing PurchaseOrder");
    }

    private void addEffectsBeyondTheStatus() {
        add(Kind.ROW_NOT_SAVED, new Pair("createPO", null), "purchase_order", "Creation of PurchaseOrder");
        Pair update = new Pair("updatePO", REJECTED);
        for (String column : List.of("start_date", "end_date", "cost")) {
            add(Kind.COLUMN_NOT_SAVED, update, column, allowed(update));
        }
        Pair extend = new Pair("createPOExtension", OPEN);
        add(Kind.ROW_NOT_SAVED, extend, "purchase_order_extension", allowed(extend));
        Pair accept = new Pair("acceptPOExtension", PENDING_EXTENSION);
        add(Kind.COLUMN_NOT_SAVED, accept, "end_date", allowed(accept));
        add(Kind.EXTENSION_NOT_REMOVED, accept, "", allowed(accept));
        Pair reject = new Pair("rejectPOExtension", PENDING_EXTENSION);
        add(Kind.EXTENSION_NOT_REMOVED, reject, "", allowed(reject));

        Pair early = new Pair("createPOExtension", PENDING);
        String extension = "insert into purchase_order_extension (end_date) values ('2031-06-30')";
        add(Kind.REFUSAL_WRITES, early, extension, refused(early));
        add(Kind.REFUSAL_WRITES, early, "delete from plant where id = 7", refused(early));
    }

    private void add(Kind kind, Pair pair, String detail, String caughtBy) {
        all.add(new Fault(kind, pair, detail, caughtBy));
    }

    private static String allowed(Pair pair) {
        return pair.operation() + " is allowed when " + pair.state();
    }

    private static String refused(Pair pair) {
        return pair.operation() + " is refused when " + pair.state();
    }

    private static String links(Pair pair) {
        return "getPO links to the calls allowed when " + pair.state();
    }
}
