package probe;

import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.List;
import org.springframework.http.HttpStatus;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.util.UriComponentsBuilder;

/** Two lifecycles, with relative links in an array. */
@RestController
@Transactional
class LockerController {

    private final EntityManager entities;

    record Link(String rel, String href) {}

    record LockerView(String door, boolean locked, List<Link> links) {}

    record ParcelView(String code, int stage, List<Link> links) {}

    LockerController(EntityManager entities) {
        this.entities = entities;
    }

    @GetMapping("/lockers/{door}")
    LockerView readLocker(@PathVariable String door) {
        Locker locker = find(Locker.class, door);
        return new LockerView(
                door,
                locker.isLocked(),
                locker.isLocked() ? links("lockers", door, "open") : links("lockers", door, "lock", "announce"));
    }

    @PostMapping("/lockers/{door}/{action:open|lock}")
    LockerView turnKey(@PathVariable String door, @PathVariable String action) {
        Locker locker = find(Locker.class, door);
        require(locker.isLocked() == "open".equals(action));
        locker.setLocked(!locker.isLocked());
        return readLocker(door);
    }

    @PostMapping("/lockers/{door}/announce")
    @ResponseStatus(HttpStatus.CREATED)
    ParcelView announce(@PathVariable String door) {
        Parcel parcel = new Parcel(find(Locker.class, door));
        require(!parcel.locker().isLocked());
        entities.persist(parcel);
        return readParcel(parcel.code());
    }

    @GetMapping("/parcels/{code}")
    ParcelView readParcel(@PathVariable String code) {
        int stage = find(Parcel.class, code).stage();
        String[][] offered = {{"deposit", "withdraw"}, {"collect", "withdraw"}};
        return new ParcelView(code, stage, stage < offered.length ? links("parcels", code, offered[stage]) : List.of());
    }

    @PostMapping("/parcels/{code}/{action}")
    ParcelView move(@PathVariable String code, @PathVariable String action) {
        Parcel parcel = find(Parcel.class, code);
        require(readParcel(code).links().stream().anyMatch(link -> link.rel().equals(action)));
        parcel.moveTo("withdraw".equals(action) ? 9 : parcel.stage() + 1);
        parcel.locker().setLocked("deposit".equals(action));
        return readParcel(code);
    }

    private static List<Link> links(String collection, String id, String... actions) {
        List<Link> links = new ArrayList<>();
        for (String action : actions) {
            links.add(new Link(
                    action,
                    UriComponentsBuilder.newInstance()
                            .pathSegment(collection, id, action)
                            .toUriString()));
        }
        return links;
    }

    private <T> T find(Class<T> type, String id) {
        T found = entities.find(type, id);
        if (found == null) {
            throw new ResponseStatusException(HttpStatus.GONE);
        }
        return found;
    }

    private static void require(boolean isAllowed) {
        if (!isAllowed) {
            throw new ResponseStatusException(HttpStatus.PRECONDITION_FAILED);
        }
    }
}
