package expenses;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.springframework.http.HttpStatus;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

@RestController
@RequestMapping("/expenses")
class ExpenseController {

    record View(long id, int amount, String status, String receipt) {

        View(Expense expense) {
            this(expense.id, expense.amount, expense.status, expense.receipt);
        }
    }

    record Claim(int amount) {}

    private final Expenses expenses;
    private final Office office;
    private final Mailer mailer;

    ExpenseController(Expenses expenses, Office office, Mailer mailer) {
        this.expenses = expenses;
        this.office = office;
        this.mailer = mailer;
    }

    @PostMapping
    View claim(@AuthenticationPrincipal Jwt token, @RequestBody Claim claim) {
        Expense expense = new Expense();
        expense.owner = token.getSubject();
        expense.amount = claim.amount();
        expense.status = "CLAIMED";
        expense.pin = UUID.randomUUID().toString();
        return new View(expenses.save(expense));
    }

    @GetMapping
    List<View> mine(@AuthenticationPrincipal Jwt token) {
        return expenses.findAllByOwnerOrderByAmountDesc(token.getSubject()).stream()
                .map(View::new)
                .toList();
    }

    @GetMapping("/{id}")
    View read(@AuthenticationPrincipal Jwt token, @PathVariable long id) {
        return new View(own(token, id));
    }

    @PostMapping("/{id}/approve")
    View approve(@PathVariable long id) {
        Expense expense = find(id);
        if (!"CLAIMED".equals(expense.status)) {
            throw new ResponseStatusException(HttpStatus.CONFLICT);
        }
        expense.status = "APPROVED";
        return new View(expenses.save(expense));
    }

    @PostMapping("/{id}/remind")
    void remind(@AuthenticationPrincipal Jwt token, @PathVariable long id) {
        mailer.send(token.getSubject(), own(token, id).pin);
    }

    @GetMapping("/{id}/pin")
    Map<String, Boolean> check(@PathVariable long id, @RequestParam String guess) {
        return Map.of("fits", guess.equals(find(id).pin));
    }

    @PostMapping("/{id}/file")
    void file(@AuthenticationPrincipal Jwt token, @PathVariable long id) {
        office.fileInTheBackground(own(token, id).id, "filed");
    }

    /** On a thread that no executor of the context knows. */
    @PostMapping("/{id}/scan")
    void scan(@AuthenticationPrincipal Jwt token, @PathVariable long id) {
        own(token, id);
        new Thread(() -> office.file(id, "scanned")).start();
    }

    private Expense own(Jwt token, long id) {
        Expense expense = find(id);
        if (!expense.owner.equals(token.getSubject())) {
            throw new ResponseStatusException(HttpStatus.FORBIDDEN);
        }
        return expense;
    }

    private Expense find(long id) {
        return expenses.findById(id).orElseThrow(() -> new ResponseStatusException(HttpStatus.NOT_FOUND));
    }
}
