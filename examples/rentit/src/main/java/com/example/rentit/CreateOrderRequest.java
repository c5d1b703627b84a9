package com.example.rentit;

import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import java.time.LocalDate;

record CreateOrderRequest(
        @NotNull @Valid PlantReference plant,
        @NotNull LocalDate startDate,
        @NotNull LocalDate endDate) {

    /** Only the id counts: the price comes from the catalog, whatever the customer sends. */
    record PlantReference(@JsonProperty("_id") @NotNull Long id) {}
}
