package com.example.helpdesk;

import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.nio.charset.StandardCharsets;
import org.springframework.http.HttpStatus;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

@RestController
@RequestMapping("/api")
class AccountController {

    record Registration(
            @NotNull @Size(max = 60) @Pattern(regexp = "[^@]+@[^@]+")
            String email,

            @NotNull @Size(min = 1, max = 40) String name,
            @NotNull @Size(min = 8, max = 64) String password) {}

    record Login(
            @NotNull @Size(max = 60) String email,
            @NotNull @Size(max = 64) String password) {}

    record Account(String email, String name, User.Role role) {}

    record Session(String token) {}

    private final Users users;
    private final PasswordEncoder passwords;
    private final Tokens tokens;

    AccountController(Users users, PasswordEncoder passwords, Tokens tokens) {
        this.users = users;
        this.passwords = passwords;
        this.tokens = tokens;
    }

    @PostMapping("/users")
    @ResponseStatus(HttpStatus.CREATED)
    Account register(@Valid @RequestBody Registration form) {
        if (users.findByEmail(form.email()).isPresent()) {
            throw new ResponseStatusException(HttpStatus.CONFLICT, "This address is taken.");
        } else if (form.password().getBytes(StandardCharsets.UTF_8).length > 72) {
            throw new ResponseStatusException(HttpStatus.BAD_REQUEST, "BCrypt takes at most 72 bytes.");
        }
        User user = users.save(new User(form.email(), form.name(), passwords.encode(form.password())));
        return new Account(user.email(), user.name(), user.role());
    }

    @PostMapping("/login")
    Session logIn(@Valid @RequestBody Login form) {
        return users.findByEmail(form.email())
                .filter(user -> passwords.matches(form.password(), user.passwordHash()))
                .map(user -> new Session(tokens.issue(user)))
                .orElseThrow(() -> new ResponseStatusException(HttpStatus.UNAUTHORIZED));
    }
}
