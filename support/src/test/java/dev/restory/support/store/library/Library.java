package dev.restory.support.store.library;

import dev.restory.support.guard.DatabaseGuard;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;

/** An application whose schema comes from a script. */
@EnableAutoConfiguration
@EnableJpaRepositories(considerNestedRepositories = true)
class Library {

    static final String SCRIPT = "library/migrations/V1__library.sql";
    static final String BY_SCRIPT = "--spring.sql.init.schema-locations=classpath:" + SCRIPT;
    static final String BY_FLYWAY = "--spring.flyway.enabled=true";

    @Entity(name = "Author")
    static class Author {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        String name = "Anonymous";
    }

    @Entity(name = "Book")
    static class Book {
        @Id
        @GeneratedValue
        Long id;

        String title;

        @ManyToOne
        Author author;
    }

    interface Authors extends JpaRepository<Author, Long> {}

    interface Books extends JpaRepository<Book, Long> {}

    static SpringApplicationBuilder application() {
        return new SpringApplicationBuilder(Library.class)
                .web(WebApplicationType.NONE)
                .initializers(new DatabaseGuard())
                .properties(
                        "spring.main.banner-mode=off",
                        "spring.jpa.hibernate.ddl-auto=validate",
                        "spring.sql.init.mode=always",
                        "spring.flyway.locations=classpath:library/migrations");
    }
}
