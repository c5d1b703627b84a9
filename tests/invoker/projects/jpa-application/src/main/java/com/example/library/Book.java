package com.example.library;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;

@Entity
class Book {

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private Long id;

    private String title;

    @ManyToOne(optional = false)
    private Author author;

    Book() {}

    Book(String title, Author author) {
        this.title = title;
        this.author = author;
    }

    View view() {
        return new View(id, title, new Writer(author.id(), author.name()));
    }

    record View(Long id, String title, Writer author) {}

    record Writer(Long id, String name) {}
}
