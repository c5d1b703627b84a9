package com.example.library;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import org.springframework.boot.autoconfigure.SpringBootApplication;

@SpringBootApplication
public class Library {

    @Entity(name = "Author")
    static class Author {
        @Id
        Long id;

        String name;
    }
}
