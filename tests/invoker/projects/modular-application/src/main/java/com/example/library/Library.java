package com.example.library;

import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@SpringBootApplication
@RestController
public class Library {

    private final EntityManager entities;

    @Entity(name = "Author")
    static class Author {
        @Id
        Long id;

        public String name;
    }

    Library(EntityManager entities) {
        this.entities = entities;
    }

    @GetMapping("/authors/{id}")
    Author author(@PathVariable long id) {
        return entities.find(Author.class, id);
    }
}
