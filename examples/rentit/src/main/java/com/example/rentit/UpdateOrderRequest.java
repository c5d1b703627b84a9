package com.example.rentit;

import jakarta.validation.constraints.NotNull;
import java.time.LocalDate;

record UpdateOrderRequest(
        @NotNull LocalDate startDate, @NotNull LocalDate endDate) {}
