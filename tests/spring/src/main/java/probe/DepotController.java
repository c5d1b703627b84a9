package probe;

import jakarta.persistence.EntityManager;
import jakarta.servlet.http.HttpServletRequest;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.zip.GZIPOutputStream;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.CrossOrigin;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;
import probe.Depot.Complaint;
import probe.Depot.Country;
import probe.Depot.Member;
import probe.Depot.Memo;
import probe.Depot.Permit;
import probe.Depot.Rack;
import probe.Depot.Seat;
import probe.Depot.Sketch;
import probe.Depot.Slot;

/** With the header {@code X-Fault}, a call makes the mistake that its check is there to find. */
@RestController
@RequestMapping("/depot")
@Transactional
class DepotController {

    private final EntityManager entities;
    private final HttpServletRequest request;

    DepotController(EntityManager entities, HttpServletRequest request) {
        this.entities = entities;
        this.request = request;
    }

    @GetMapping("/seats/{hall}/{place}")
    Seat seat(@PathVariable String hall, @PathVariable int place) {
        return one(Seat.class, new Seat.Key(hall, place));
    }

    @PostMapping("/seats")
    Seat addSeat(@RequestBody Seat seat) {
        seat.place += isFaulty() ? 5 : 0;
        return added(seat);
    }

    @PostMapping("/seats/{hall}/{place}/take")
    Seat take(@PathVariable String hall, @PathVariable int place) {
        Seat seat = seat(hall, place);
        if (!seat.state.equals("FREE")) {
            throw new ResponseStatusException(HttpStatus.CONFLICT);
        }
        seat.state = "TAKEN";
        return seat;
    }

    @GetMapping("/slots/{week}/{room}")
    Slot slot(@PathVariable int week, @PathVariable String room) {
        return one(Slot.class, new Slot.Key(week, room));
    }

    @PostMapping("/slots")
    Slot addSlot(@RequestBody Slot slot) {
        slot.id = isFaulty() ? new Slot.Key(slot.id.week() + 5, slot.id.room()) : slot.id;
        return added(slot);
    }

    @GetMapping("/permits/{id}")
    Map<String, Object> permit(@PathVariable UUID id) {
        return Map.of("note", one(Permit.class, new Permit.Key(id)).note);
    }

    @PostMapping("/permits")
    ResponseEntity<Object> addPermit(@RequestBody Permit permit) {
        permit.id = new Permit.Key(UUID.randomUUID());
        return ResponseEntity.created(
                        URI.create("/depot/permits/" + added(permit).id.uuid()))
                .build();
    }

    @GetMapping("/complaints/{id}")
    Complaint complaint(@PathVariable UUID id) {
        return one(Complaint.class, id);
    }

    @PutMapping("/complaints/{id}")
    Complaint changeComplaint(@PathVariable UUID id, @RequestBody Complaint sent) {
        complaint(id).subject = sent.subject;
        return complaint(id);
    }

    @PostMapping("/complaints")
    Complaint addComplaint(@RequestBody Complaint complaint) {
        return added(complaint);
    }

    @PostMapping("/countries")
    Country addCountry(@RequestBody Country country) {
        country.code = isFaulty() ? "XX" : country.code;
        return added(country);
    }

    /** Its fault is to keep the keys that were not sent. */
    @PutMapping("/countries/{code}")
    void changeCountry(@PathVariable String code, @RequestBody Country sent) {
        Country country = one(Country.class, code);
        if (!isFaulty()) {
            country.labels.clear();
        }
        country.labels.putAll(sent.labels);
        country.facts = new HashMap<>(isFaulty() ? country.facts : Map.of());
        country.facts.putAll(sent.facts);
    }

    @GetMapping("/members/{id}")
    Member member(@PathVariable long id) {
        return one(Member.class, id);
    }

    @PostMapping("/members")
    Member addMember(@RequestBody Member member) {
        return added(member);
    }

    @GetMapping("/{kind:Memo|Sketch}")
    List<?> list(@PathVariable String kind) {
        return entities.createQuery("select title from " + kind).getResultList();
    }

    /** Its faults are to delete for good, and to do nothing. */
    @DeleteMapping("/{kind:Memo|Sketch}/{id}")
    void drop(@PathVariable String kind, @PathVariable long id) {
        if ("purges".equals(request.getHeader("X-Fault"))) {
            entities.createNativeQuery("delete from " + kind + " where id = " + id)
                    .executeUpdate();
        } else if (!isFaulty()) {
            entities.remove(kind.equals("Memo") ? one(Memo.class, id) : one(Sketch.class, id));
        }
    }

    @PostMapping("/racks")
    ResponseEntity<Rack> addRack(@RequestBody Rack rack) {
        rack.id = null;
        return ResponseEntity.created(URI.create("/depot/racks/" + (added(rack).id + (isFaulty() ? 40 : 0))))
                .body(rack);
    }

    @GetMapping("/racks/{id}")
    Rack rack(@PathVariable long id) {
        return one(Rack.class, id);
    }

    @PutMapping("/racks/{id}")
    Rack changeRack(@PathVariable long id, @RequestBody Rack sent) {
        rack(id).label = sent.label;
        return rack(id);
    }

    /** Refuses with status 200. Its fault is to lock the rack all the same. */
    @PostMapping("/racks/{id}/lock")
    Map<String, Object> lock(@PathVariable long id) {
        boolean isAllowed = rack(id).state.equals("OPEN");
        rack(id).state = isAllowed || isFaulty() ? "LOCKED" : rack(id).state;
        return Map.of("code", isAllowed ? 0 : 7);
    }

    @DeleteMapping("/racks/{id}")
    void removeRack(@PathVariable long id) {
        empty(id);
        entities.remove(rack(id));
    }

    @DeleteMapping("/racks/{id}/tools")
    void empty(@PathVariable long id) {
        if (!isFaulty()) {
            entities.createQuery("delete from Tool where rack.id = " + id).executeUpdate();
        }
    }

    @PutMapping("/racks/{id}/photo")
    void upload(@PathVariable long id, @RequestBody byte[] photo) {
        rack(id).photo = photo;
    }

    /** Its fault is to send the bytes through a string. */
    @GetMapping(path = "/racks/{id}/photo", produces = "image/png")
    byte[] download(@PathVariable long id) {
        byte[] photo = rack(id).photo;
        return isFaulty() ? new String(photo, StandardCharsets.UTF_8).getBytes(StandardCharsets.UTF_8) : photo;
    }

    @PostMapping("/packed")
    ResponseEntity<byte[]> packed(@RequestBody byte[] body) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream plain = new GZIPOutputStream(packed)) {
            plain.write(body);
        }
        return ResponseEntity.ok()
                .header("Content-Type", "application/json")
                .header("Content-Encoding", "gzip")
                .body(packed.toByteArray());
    }

    @CrossOrigin("http://localhost:4200")
    @PutMapping("/shared")
    void shared() {}

    @GetMapping("/uri/**")
    String uri() {
        return request.getRequestURI() + (request.getQueryString() == null ? "" : "?" + request.getQueryString());
    }

    private boolean isFaulty() {
        return request.getHeader("X-Fault") != null;
    }

    private <T> T added(T entity) {
        entities.persist(entity);
        return entity;
    }

    private <T> T one(Class<T> type, Object id) {
        return Optional.ofNullable(entities.find(type, id))
                .orElseThrow(() -> new ResponseStatusException(HttpStatus.NOT_FOUND));
    }
}
