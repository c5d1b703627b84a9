package com.example.pages;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;

@Entity
public class Booking {

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private Long id;

    private String workshop;
    private String name;
    private String level;
    private String seat;
    private boolean lunch;
    private String remarks;

    protected Booking() {}

    Booking(BookingForm form) {
        workshop = form.workshop();
        name = form.name();
        level = form.level();
        seat = form.seat();
        lunch = Boolean.TRUE.equals(form.lunch());
        remarks = form.remarks();
    }

    public Long getId() {
        return id;
    }

    public String getWorkshop() {
        return workshop;
    }

    public String getName() {
        return name;
    }

    public String getLevel() {
        return level;
    }

    public String getSeat() {
        return seat;
    }

    public boolean isLunch() {
        return lunch;
    }

    public String getRemarks() {
        return remarks;
    }
}
