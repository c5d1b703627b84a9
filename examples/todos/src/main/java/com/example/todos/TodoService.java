package com.example.todos;

import java.util.List;
import org.springframework.data.domain.Sort;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@Service
@Transactional(readOnly = true)
public class TodoService {

    private final TodoRepository todos;

    TodoService(TodoRepository todos) {
        this.todos = todos;
    }

    public List<TodoDto> findAll() {
        return todos.findAll(Sort.by("id")).stream().map(Todo::toDto).toList();
    }

    public TodoDto findById(long id) {
        return load(id).toDto();
    }

    @Transactional
    public TodoDto add(TodoDto todo) {
        return todos.save(new Todo(todo.title(), todo.description())).toDto();
    }

    @Transactional
    public void delete(long id) {
        todos.delete(load(id));
    }

    private Todo load(long id) {
        return todos.findById(id).orElseThrow(() -> new TodoNotFoundException(id));
    }
}
