package com.example.helpdesk;

import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.net.URI;
import java.util.List;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Sort;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

@RestController
@RequestMapping("/api/tickets")
@Transactional
class TicketController {

    record TicketForm(
            @NotNull @Size(min = 3, max = 80) String title,
            @NotNull @Min(1) @Max(3) Integer priority) {}

    record CommentForm(
            @NotNull @Size(min = 1, max = Comment.LONGEST) String text) {}

    record TicketView(
            String code, String title, Integer priority, Ticket.Status status, String author, long comments) {}

    record CommentView(long id, String author, String text) {}

    record TicketPage(List<TicketView> content, int number, int size, long totalElements, int totalPages) {}

    private final Tickets tickets;
    private final Comments comments;
    private final Users users;

    TicketController(Tickets tickets, Comments comments, Users users) {
        this.tickets = tickets;
        this.comments = comments;
        this.users = users;
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    ResponseEntity<TicketView> open(@AuthenticationPrincipal Caller caller, @Valid @RequestBody TicketForm form) {
        Ticket ticket = tickets.save(new Ticket(userOf(caller), form.title(), form.priority()));
        return ResponseEntity.created(URI.create("/api/tickets/" + ticket.code()))
                .body(view(ticket));
    }

    @GetMapping
    TicketPage list(
            @AuthenticationPrincipal Caller caller,
            @RequestParam(required = false) Ticket.Status status,
            @RequestParam(defaultValue = "0") @Min(0) @Max(1_000_000) int page,
            @RequestParam(defaultValue = "20") @Min(1) @Max(100) int size) {
        Page<Ticket> found = tickets.search(
                caller.isAgent() ? null : caller.id(), status, PageRequest.of(page, size, Sort.by("priority", "id")));
        return new TicketPage(
                found.map(this::view).getContent(), page, size, found.getTotalElements(), found.getTotalPages());
    }

    @GetMapping("/{code}")
    TicketView read(@AuthenticationPrincipal Caller caller, @PathVariable String code) {
        return view(visibleTo(caller, code));
    }

    @PutMapping("/{code}")
    TicketView edit(
            @AuthenticationPrincipal Caller caller, @PathVariable String code, @Valid @RequestBody TicketForm form) {
        Ticket ticket = in(ownedBy(caller, code), Ticket.Status.OPEN);
        ticket.edit(form.title(), form.priority());
        return view(tickets.save(ticket));
    }

    @PostMapping("/{code}/solve")
    TicketView solve(@AuthenticationPrincipal Caller caller, @PathVariable String code) {
        Ticket ticket = find(code);
        allowIf(caller.isAgent());
        return move(in(ticket, Ticket.Status.OPEN), Ticket.Status.SOLVED);
    }

    @PostMapping("/{code}/reopen")
    TicketView reopen(@AuthenticationPrincipal Caller caller, @PathVariable String code) {
        return move(in(ownedBy(caller, code), Ticket.Status.SOLVED), Ticket.Status.OPEN);
    }

    @PostMapping("/{code}/close")
    TicketView close(@AuthenticationPrincipal Caller caller, @PathVariable String code) {
        return move(in(visibleTo(caller, code), Ticket.Status.SOLVED), Ticket.Status.CLOSED);
    }

    @PostMapping("/{code}/comments")
    @ResponseStatus(HttpStatus.CREATED)
    CommentView comment(
            @AuthenticationPrincipal Caller caller, @PathVariable String code, @Valid @RequestBody CommentForm form) {
        Ticket ticket = in(visibleTo(caller, code), Ticket.Status.OPEN, Ticket.Status.SOLVED);
        Comment comment = comments.save(new Comment(ticket, userOf(caller), form.text()));
        return new CommentView(comment.id(), comment.author().name(), comment.text());
    }

    @DeleteMapping("/{code}/comments/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void retract(@AuthenticationPrincipal Caller caller, @PathVariable String code, @PathVariable long id) {
        Comment comment = comments.findByIdAndTicket(id, find(code))
                .orElseThrow(() -> new ResponseStatusException(HttpStatus.NOT_FOUND));
        allowIf(caller.is(comment.author()));
        comments.delete(comment);
    }

    private User userOf(Caller caller) {
        return users.findById(caller.id()).orElseThrow(() -> new ResponseStatusException(HttpStatus.UNAUTHORIZED));
    }

    private Ticket find(String code) {
        return tickets.findByCode(code).orElseThrow(() -> new ResponseStatusException(HttpStatus.NOT_FOUND));
    }

    private Ticket visibleTo(Caller caller, String code) {
        return caller.isAgent() ? find(code) : ownedBy(caller, code);
    }

    private Ticket ownedBy(Caller caller, String code) {
        Ticket ticket = find(code);
        allowIf(caller.is(ticket.author()));
        return ticket;
    }

    private static void allowIf(boolean isAllowed) {
        if (!isAllowed) {
            throw new ResponseStatusException(HttpStatus.FORBIDDEN);
        }
    }

    private static Ticket in(Ticket ticket, Ticket.Status... allowed) {
        if (!List.of(allowed).contains(ticket.status())) {
            throw new ResponseStatusException(HttpStatus.CONFLICT, "The ticket is " + ticket.status() + ".");
        }
        return ticket;
    }

    private TicketView move(Ticket ticket, Ticket.Status next) {
        ticket.moveTo(next);
        return view(tickets.save(ticket));
    }

    private TicketView view(Ticket ticket) {
        return new TicketView(
                ticket.code(),
                ticket.title(),
                ticket.priority(),
                ticket.status(),
                ticket.author().name(),
                comments.countByTicket(ticket));
    }
}
