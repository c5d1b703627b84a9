package mall;

import jakarta.persistence.EntityManager;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.function.Function;
import mall.MallApplication.Shopper;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/purchase")
@Transactional
class PurchaseController {

    record Result(int code, Object data) {}

    record View(long id, String item, String status) {

        View(Purchase purchase) {
            this(purchase.id, purchase.item, purchase.status);
        }
    }

    record Wish(List<@Size(max = 99) String> items) {}

    record Choice(long purchaseId) {}

    private final EntityManager entities;

    PurchaseController(EntityManager entities) {
        this.entities = entities;
    }

    @PostMapping("/create")
    Result create(@AuthenticationPrincipal Shopper shopper, @Valid @RequestBody Wish wish) {
        for (String item : wish.items()) {
            Purchase purchase = new Purchase();
            purchase.buyer = entities.find(Member.class, shopper.id);
            purchase.item = item;
            purchase.status = "NEW";
            entities.persist(purchase);
        }
        return new Result(0, wish.items().size());
    }

    @GetMapping("/detail")
    Result detail(@AuthenticationPrincipal Shopper shopper, @RequestParam long id) {
        return withOwn(shopper, id, purchase -> new Result(0, new View(purchase)));
    }

    @PostMapping("/pay")
    Result pay(@AuthenticationPrincipal Shopper shopper, @RequestParam long id) {
        return withOwn(shopper, id, purchase -> move(purchase, "PAID"));
    }

    @PostMapping("/cancel")
    Result cancel(@AuthenticationPrincipal Shopper shopper, @RequestBody Choice choice) {
        return withOwn(shopper, choice.purchaseId(), purchase -> move(purchase, "CANCELLED"));
    }

    private static Result move(Purchase purchase, String status) {
        if (!"NEW".equals(purchase.status)) {
            return new Result(7, null);
        }
        purchase.status = status;
        return new Result(0, new View(purchase));
    }

    private Result withOwn(Shopper shopper, long id, Function<Purchase, Result> action) {
        Purchase purchase = entities.find(Purchase.class, id);
        if (purchase == null) {
            return new Result(404, null);
        }
        return purchase.buyer.id == shopper.id ? action.apply(purchase) : new Result(403, null);
    }
}
