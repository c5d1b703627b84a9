package com.example.rentit;

import static com.example.rentit.PurchaseOrderStatus.OPEN;
import static com.example.rentit.PurchaseOrderStatus.PENDING;
import static com.example.rentit.PurchaseOrderStatus.PENDING_EXTENSION;
import static com.example.rentit.PurchaseOrderStatus.REJECTED;

import java.util.List;

/** RentIT's rules, written down apart from the feature so that the faults owe nothing to Restory's reading of it. */
record Operation(String name, String uri, List<PurchaseOrderStatus> allowedIn) {

    static final List<Operation> GUARDED = List.of(
            new Operation("acceptPO", "/pos/{id}/accept", List.of(PENDING)),
            new Operation("rejectPO", "/pos/{id}/accept", List.of(PENDING)),
            new Operation("cancelPO", "/pos/{id}/cancel", List.of(OPEN, REJECTED)),
            new Operation("closePO", "/pos/{id}", List.of(OPEN)),
            new Operation("updatePO", "/pos/{id}", List.of(REJECTED)),
            new Operation("createPOExtension", "/pos/{id}/extensions", List.of(OPEN)),
            new Operation("acceptPOExtension", "/pos/{id}/extensions/{eid}/accept", List.of(PENDING_EXTENSION)),
            new Operation("rejectPOExtension", "/pos/{id}/extensions/{eid}/accept", List.of(PENDING_EXTENSION)));
}
