package com.example.pages;

import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;

public record BookingForm(
        @NotBlank String workshop,
        @NotBlank(message = "Tell us your name") String name,
        String level,
        String seat,
        Boolean lunch,
        @Size(max = 200) String remarks) {}
