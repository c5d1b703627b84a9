package com.example.helpdesk;

import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** Routes that the feature does not describe. The POM excepts one of them. */
@RestController
class InternalController {

    @GetMapping("/internal/health")
    String health() {
        return "up";
    }

    @PostMapping("/internal/reindex")
    String reindex() {
        return "done";
    }
}
