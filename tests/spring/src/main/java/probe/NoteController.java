package probe;

import jakarta.persistence.EntityManager;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

/** Keeps notes correctly, unless the header {@code Fault} names a way to go wrong. */
@RestController
@RequestMapping("/notes")
@Transactional
class NoteController {

    private final EntityManager entities;

    record Added(Object id, String title) {}

    NoteController(EntityManager entities) {
        this.entities = entities;
    }

    @GetMapping
    List<Note> list() {
        return entities.createQuery("from Note order by id", Note.class).getResultList();
    }

    @GetMapping("/{id}")
    Note read(@PathVariable long id) {
        Note note = entities.find(Note.class, id);
        if (note == null) {
            throw new ResponseStatusException(HttpStatus.NOT_FOUND);
        }
        return note;
    }

    @PostMapping
    ResponseEntity<Object> add(
            @RequestBody Map<String, String> body, @RequestHeader(name = "Fault", defaultValue = "") String fault) {
        String title = body.get("title");
        Note note = new Note("stores another title".equals(fault) ? "another" : title);
        if (!"saves nothing".equals(fault)) {
            entities.persist(note);
        }
        switch (fault) {
            case "saves twice" -> entities.persist(new Note(title));
            case "changes another row" -> read(1).retitle("changed");
            case "changes an empty cell" -> read(2).relabel(entities.find(Label.class, 1L));
            case "changes a reference" -> read(1).relabel(entities.find(Label.class, 2L));
            case "changes another model" -> entities.find(Label.class, 2L).rename("changed");
            case "deletes another row" -> entities.remove(read(2));
            case "throws" -> throw new IllegalStateException("the disk is full");
            default -> entities.flush();
        }
        long id = note.getId() == null ? 3 : note.getId();
        return ResponseEntity.status("wrong status".equals(fault) ? 200 : 201)
                .location(URI.create("http://localhost/notes/" + ("wrong location".equals(fault) ? 1 : id)))
                .body(new Added(
                        "wrong type".equals(fault) ? String.valueOf(id) : (Object) id,
                        "wrong field".equals(fault) ? "another" : title));
    }

    @PutMapping("/{id}/unlabel")
    Note unlabel(@PathVariable long id, @RequestHeader(name = "Fault", defaultValue = "") String fault) {
        Note note = read(id);
        if ("saves nothing".equals(fault)) {
            entities.detach(note);
        }
        note.relabel(null);
        return note;
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void remove(@PathVariable long id, @RequestHeader(name = "Fault", defaultValue = "") String fault) {
        if (!"saves nothing".equals(fault)) {
            entities.remove(read(id));
        }
    }
}
