package dev.restory.support.mock;

import jakarta.servlet.http.HttpServletRequest;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** The routes that every mock has. */
public abstract class MockController {

    public abstract Mock mock();

    /** Restores the Background. */
    @PostMapping("/generated/initialize")
    public ResponseEntity<byte[]> initialize() {
        mock().reset();
        return ResponseEntity.noContent().build();
    }

    @RequestMapping("/**")
    public ResponseEntity<byte[]> unknown(HttpServletRequest request) {
        return mock().answer(request);
    }
}
