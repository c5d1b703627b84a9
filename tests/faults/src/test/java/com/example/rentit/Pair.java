package com.example.rentit;

/** An operation on an order in a state. The state is null where there is no such order. */
record Pair(String operation, PurchaseOrderStatus state) {

    @Override
    public String toString() {
        return state == null ? operation : operation + " when " + state;
    }
}
