package com.example.rentit;

import jakarta.validation.constraints.NotNull;
import java.time.LocalDate;

record ExtensionRequest(@NotNull LocalDate endDate) {}
