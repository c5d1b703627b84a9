package probe;

import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.springframework.data.domain.Page;
import org.springframework.stereotype.Service;

/** A collaborator, whose real answers no stub gives. */
@Service
class Library {

    record Book(String title, int pages, LocalDate due) {}

    static class BookLostException extends RuntimeException {

        private static final long serialVersionUID = 1L;

        BookLostException(long id) {
            super("book " + id + " is lost");
        }
    }

    Optional<Book> find(long id) {
        return Optional.of(new Book("Real", 1, null));
    }

    List<Book> search(String word, int limit) {
        return List.of();
    }

    Page<Book> newest() {
        return Page.empty();
    }

    Stream<Book> overdue() {
        return Stream.empty();
    }

    CompletableFuture<Book> ordered() {
        return new CompletableFuture<>();
    }

    void shelve(Book book) throws IOException {}

    record Loan(String reader, List<Book> books) {}

    void lend(Loan loan) {}
}
