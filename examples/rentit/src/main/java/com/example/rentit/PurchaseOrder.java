package com.example.rentit;

import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.math.BigDecimal;
import java.time.LocalDate;

@Entity
class PurchaseOrder {

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    @JsonProperty("_id")
    private Long id;

    @ManyToOne(optional = false)
    private Plant plant;

    private LocalDate startDate;

    private LocalDate endDate;

    private BigDecimal cost;

    @Enumerated(EnumType.STRING)
    private PurchaseOrderStatus poStatus;

    protected PurchaseOrder() {}

    PurchaseOrder(Plant plant) {
        this.plant = plant;
    }

    public Long getId() {
        return id;
    }

    public Plant getPlant() {
        return plant;
    }

    public LocalDate getStartDate() {
        return startDate;
    }

    public LocalDate getEndDate() {
        return endDate;
    }

    public BigDecimal getCost() {
        return cost;
    }

    public PurchaseOrderStatus getPoStatus() {
        return poStatus;
    }

    void schedule(LocalDate startDate, LocalDate endDate, BigDecimal cost) {
        this.startDate = startDate;
        this.endDate = endDate;
        this.cost = cost;
    }

    void extendTo(LocalDate endDate) {
        this.endDate = endDate;
    }

    void moveTo(PurchaseOrderStatus poStatus) {
        this.poStatus = poStatus;
    }
}
