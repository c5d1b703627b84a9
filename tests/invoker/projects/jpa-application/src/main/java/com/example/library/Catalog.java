package com.example.library;

import jakarta.persistence.EntityManager;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
class Catalog {

    private final Books books;
    private final EntityManager entities;

    Catalog(Books books, EntityManager entities) {
        this.books = books;
        this.entities = entities;
    }

    @GetMapping("/authors/{id}")
    Book.Writer author(@PathVariable long id) {
        return new Book.Writer(id, entities.find(Author.class, id).name());
    }

    @GetMapping("/books/{id}")
    Book.View book(@PathVariable long id) {
        return books.findById(id).orElseThrow().view();
    }

    @PostMapping("/books")
    @ResponseStatus(HttpStatus.CREATED)
    Book.View add(@RequestBody Book.View book) {
        Author author = entities.find(Author.class, book.author().id());
        return books.save(new Book(book.title(), author)).view();
    }
}
