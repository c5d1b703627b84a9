package com.example.todos;

import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;

/** An entry as the API shows and takes it. The id of a new one is ignored. */
public record TodoDto(
        Long id,
        @NotBlank @Size(max = Todo.MAX_TITLE_LENGTH) String title,
        @Size(max = Todo.MAX_DESCRIPTION_LENGTH) String description) {}
