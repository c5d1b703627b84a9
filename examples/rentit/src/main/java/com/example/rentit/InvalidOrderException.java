package com.example.rentit;

import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.ResponseStatus;

/** The order names no plant of the catalog, or ends before it starts. */
@ResponseStatus(HttpStatus.BAD_REQUEST)
class InvalidOrderException extends RuntimeException {

    private static final long serialVersionUID = 1L;
}
