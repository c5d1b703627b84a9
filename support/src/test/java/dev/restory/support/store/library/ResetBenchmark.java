package dev.restory.support.store.library;

import dev.restory.support.application.Stores;
import dev.restory.support.store.Mariadb;
import dev.restory.support.store.Postgresql;
import dev.restory.support.store.Store;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Prints the time of a warm reset beside the usual hand-written one. By its name, Surefire runs it only on request. */
class ResetBenchmark {

    private static final int WARM_UP = 500;
    private static final int ROUNDS = 500;

    @ParameterizedTest
    @ValueSource(strings = {"h2", "postgresql", "mariadb"})
    void measure(String database) {
        String url = switch (database) {
            case "postgresql" -> Postgresql.newDatabase();
            case "mariadb" -> Mariadb.url(database, Mariadb.newDatabase());
            default -> "jdbc:h2:mem:reset";
        };
        try (var context = Library.application()
                .run(
                        "--spring.datasource.url=" + url,
                        "--spring.jpa.hibernate.ddl-auto=create",
                        "--restory.disposableDatabase=true")) {
            System.out.println(database);
            Store store = Stores.of(context);
            Library.Authors authors = context.getBean(Library.Authors.class);
            Library.Books books = context.getBean(Library.Books.class);
            long[] afterAChange = new long[ROUNDS];
            long[] afterAnInsert = new long[ROUNDS];
            long[] byHand = new long[ROUNDS];
            // They take turns, so that both meet the same load.
            for (int round = 0; round < WARM_UP + ROUNDS; round++) {
                afterAChange[round % ROUNDS] = time(() -> store.reset(ScriptedSchemaTest.BACKGROUND));
                authors.save(new Library.Author());
                afterAnInsert[round % ROUNDS] = time(() -> store.reset(ScriptedSchemaTest.BACKGROUND));
                byHand[round % ROUNDS] = time(() -> {
                    books.deleteAll();
                    authors.deleteAll();
                    List<Library.Author> saved = authors.saveAll(List.of(new Library.Author(), new Library.Author()));
                    books.saveAll(List.of(book("A", saved.get(0)), book("B", saved.get(1)), book("C", saved.get(1))));
                });
            }
            print("after an insert", afterAnInsert);
            print("after other changes", afterAChange);
            print("deleteAll and saveAll", byHand);
        }
    }

    private static Library.Book book(String title, Library.Author author) {
        Library.Book book = new Library.Book();
        book.title = title;
        book.author = author;
        return book;
    }

    private static long time(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return System.nanoTime() - start;
    }

    private static void print(String name, long[] times) {
        Arrays.sort(times);
        System.out.printf(
                "%-22s median %.2f ms, 90th percentile %.2f ms%n",
                name, times[ROUNDS / 2] / 1e6, times[ROUNDS * 9 / 10] / 1e6);
    }
}
