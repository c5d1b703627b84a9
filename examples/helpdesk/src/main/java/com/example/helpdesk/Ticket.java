package com.example.helpdesk;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.util.UUID;

@Entity
class Ticket {

    enum Status {
        OPEN,
        SOLVED,
        CLOSED
    }

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private Long id;

    @Column(nullable = false, unique = true)
    private String code;

    private String title;
    private Integer priority;

    @Enumerated(EnumType.STRING)
    private Status status;

    @ManyToOne(optional = false)
    private User author;

    protected Ticket() {}

    Ticket(User author, String title, Integer priority) {
        this.code = "T-" + UUID.randomUUID().toString().substring(0, 8);
        this.status = Status.OPEN;
        this.author = author;
        edit(title, priority);
    }

    final void edit(String newTitle, Integer newPriority) {
        title = newTitle;
        priority = newPriority;
    }

    void moveTo(Status next) {
        status = next;
    }

    String code() {
        return code;
    }

    String title() {
        return title;
    }

    Integer priority() {
        return priority;
    }

    Status status() {
        return status;
    }

    User author() {
        return author;
    }
}
