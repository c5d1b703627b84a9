package com.example.todos;

public class TodoNotFoundException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    public TodoNotFoundException(long id) {
        super("No entry has the id " + id);
    }
}
