package com.example.rentit;

enum PurchaseOrderStatus {
    PENDING,
    OPEN,
    REJECTED,
    PENDING_EXTENSION,
    CANCELLED,
    CLOSED
}
