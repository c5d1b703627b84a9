package com.example.rentit;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.OneToOne;
import java.time.LocalDate;

/** A later end that a customer has asked for. It is kept until a clerk decides. */
@Entity
class PurchaseOrderExtension {

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private Long id;

    @OneToOne
    private PurchaseOrder purchaseOrder;

    private LocalDate endDate;

    protected PurchaseOrderExtension() {}

    PurchaseOrderExtension(PurchaseOrder purchaseOrder, LocalDate endDate) {
        this.purchaseOrder = purchaseOrder;
        this.endDate = endDate;
    }

    public Long getId() {
        return id;
    }

    public PurchaseOrder getPurchaseOrder() {
        return purchaseOrder;
    }

    public LocalDate getEndDate() {
        return endDate;
    }
}
