package mall;

import jakarta.persistence.EntityManager;
import jakarta.validation.Valid;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Future;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.PastOrPresent;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import mall.PurchaseController.Result;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Requests with rules of every kind. */
@RestController
@RequestMapping("/shipment")
@Transactional
class ShipmentController {

    enum Speed {
        SLOW,
        FAST
    }

    record Address(
            @NotNull @Size(min = 2, max = 30) String city,
            @Pattern(regexp = "\\d{5}") String zip) {}

    record Line(
            @NotNull @Size(max = 8) @Pattern(regexp = "[A-Z]{2}-\\d+")
            String sku,

            @NotNull @Min(1) @Max(9) Integer count) {}

    record Order(
            @NotNull @Size(max = 20) String label,
            @NotNull @Valid Address to,
            @NotNull @Size(min = 1, max = 3) List<@Valid Line> lines,
            @Size(max = 3) Set<@Size(max = 5) String> tags,
            @NotNull @DecimalMin("0.01") @DecimalMax("31.5") BigDecimal weight,
            @NotNull @Future LocalDate due,
            @PastOrPresent Instant packed,
            Speed speed,
            @Email @Size(max = 254) String contact) {}

    record Complaint(
            @NotNull @Size(min = 3, max = 10) String reason,
            @Min(1) @Max(5) Integer stars) {}

    private final EntityManager entities;

    ShipmentController(EntityManager entities) {
        this.entities = entities;
    }

    @PostMapping
    Result ship(@Valid @RequestBody Order order) {
        return store(order.label());
    }

    @PatchMapping
    Result undescribed() {
        throw new IllegalStateException("no test may call this");
    }

    @PostMapping("/complaint")
    Result complain(@Valid Complaint complaint) {
        return store(complaint.reason());
    }

    /** Wrong: it stores whatever it is sent. */
    @PostMapping("/raw")
    Result raw(@RequestBody Shipment shipment) {
        return new Result(0, entities.merge(shipment).id);
    }

    @GetMapping("/{year}")
    Result count(@PathVariable int year, @RequestParam(defaultValue = "1") int month) {
        return new Result(0, year + month);
    }

    private Result store(String label) {
        Shipment shipment = new Shipment();
        shipment.label = label;
        shipment.slug = label.toLowerCase(Locale.ROOT).replace(' ', '-');
        shipment.marks.add("new");
        entities.persist(shipment);
        return new Result(0, shipment.id);
    }
}
