package com.example.rentit;

import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.ResponseStatus;

/** The order's status does not allow what was asked. */
@ResponseStatus(HttpStatus.CONFLICT)
class WrongStatusException extends RuntimeException {

    private static final long serialVersionUID = 1L;
}
