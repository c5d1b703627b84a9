package com.example.library;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;

/** Has no repository. */
@Entity
class Author {

    @Id
    @GeneratedValue
    private Long id;

    private String name;

    Long id() {
        return id;
    }

    String name() {
        return name;
    }
}
