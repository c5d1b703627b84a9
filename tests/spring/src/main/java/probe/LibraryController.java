package probe;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/library")
class LibraryController {

    private final Library library;

    LibraryController(Library library) {
        this.library = library;
    }

    @GetMapping("/{id}")
    ResponseEntity<Library.Book> find(@PathVariable long id) {
        return ResponseEntity.of(library.find(id));
    }

    @GetMapping
    List<Library.Book> search(@RequestParam String word) {
        return library.search(word, 10);
    }

    @GetMapping("/desk")
    List<String> desk() {
        return Stream.of(
                        library.newest().stream(),
                        library.overdue(),
                        Stream.of(library.ordered().getNow(null)))
                .flatMap(books -> books)
                .map(Library.Book::title)
                .toList();
    }

    @PostMapping
    void shelve(@RequestBody List<Library.Book> books) throws IOException {
        for (Library.Book book : books) {
            library.shelve(book);
        }
    }

    @PostMapping("/loans")
    void lend(@RequestBody Library.Loan loan) {
        library.lend(loan);
    }

    @ExceptionHandler
    @ResponseStatus(HttpStatus.GONE)
    Map<String, String> lost(Library.BookLostException exception) {
        return Map.of("reason", exception.getMessage());
    }
}
