package dev.restory.support.store.hibernate;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Cacheable;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.PrePersist;
import jakarta.persistence.Table;
import jakarta.persistence.Version;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.hibernate.annotations.CreationTimestamp;
import org.hibernate.annotations.SQLRestriction;
import org.hibernate.annotations.SoftDelete;
import org.hibernate.annotations.UpdateTimestamp;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.cache.CacheManager;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.context.annotation.Bean;

/** An application with one entity for each kind of mapping. None has a setter or a repository. */
@EnableAutoConfiguration
class Shop {

    @Bean
    CacheManager caches() {
        return new ConcurrentMapCacheManager("prices");
    }

    @MappedSuperclass
    abstract static class Identified {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;
    }

    @Entity(name = "Plant")
    @Cacheable
    static class Plant extends Identified {
        @Column(nullable = false, length = 20)
        String name;

        @Column(precision = 8, scale = 2)
        BigDecimal price;
    }

    /** Its table is written by hand, as a migration would: the id is GENERATED ALWAYS, and the seat required. */
    @Entity(name = "Ticket")
    static class Ticket extends Identified {
        String seat = "any";
    }

    enum Status {
        PENDING,
        OPEN
    }

    @Entity(name = "Purchase")
    @Table(name = "\"Order\"")
    static class Purchase {
        @Id
        @GeneratedValue
        Long number;

        @Version
        Long version;

        @ManyToOne(fetch = FetchType.LAZY)
        Plant plant;

        @Enumerated(EnumType.STRING)
        Status status = Status.PENDING;

        @OneToMany(mappedBy = "purchase")
        Set<Line> lines;

        @OneToMany(cascade = CascadeType.ALL)
        @JoinColumn(name = "purchase_number", nullable = false)
        @OrderColumn(name = "place")
        List<Remark> remarks;

        @OneToOne(cascade = CascadeType.ALL)
        Invoice invoice;
    }

    @Entity(name = "Line")
    static class Line extends Identified {
        @ManyToOne(optional = false)
        Purchase purchase;

        int quantity;
    }

    @Entity(name = "Remark")
    static class Remark {
        @Id
        @GeneratedValue
        UUID id;

        String words;
    }

    @Entity(name = "Invoice")
    static class Invoice {
        @Id
        @GeneratedValue(strategy = GenerationType.TABLE)
        long id;

        @Column(unique = true)
        String code;
    }

    @Entity(name = "Country")
    static class Country {
        @Id
        String code;

        String name;
    }

    @Embeddable
    record Address(String city, int floor) {}

    static final class Email {
        private final String user;
        private final String host;

        Email(String user, String host) {
            this.user = user;
            this.host = host;
        }
    }

    public static class EmailColumn implements AttributeConverter<Email, String> {
        @Override
        public String convertToDatabaseColumn(Email email) {
            return email == null ? null : email.user + "@" + email.host;
        }

        @Override
        public Email convertToEntityAttribute(String column) {
            return column == null ? null : new Email(column.split("@")[0], column.split("@")[1]);
        }
    }

    @Entity(name = "Customer")
    static class Customer extends Identified {
        @Embedded
        Address address;

        @Convert(converter = EmailColumn.class)
        Email email;

        @ManyToOne
        Country country;

        @OneToOne(mappedBy = "customer")
        Profile profile;

        @ElementCollection
        List<String> nicknames = new ArrayList<>(List.of("you"));

        @ElementCollection
        Map<String, Integer> scores;

        @ElementCollection
        Set<Address> depots;

        @ManyToMany
        Set<Club> clubs;

        LocalDate born;
        OffsetDateTime seen;
        Date called;

        @Lob
        byte[] photo;
    }

    @Entity(name = "Profile")
    static class Profile {
        @Id
        Long id;

        @MapsId
        @OneToOne
        Customer customer;

        String motto;
    }

    @Entity(name = "Club")
    static class Club extends Identified {
        @ManyToMany(mappedBy = "clubs")
        List<Customer> members;
    }

    @Entity(name = "Team")
    static class Team extends Identified {
        @ManyToOne
        Worker leader;
    }

    @Entity(name = "Worker")
    static class Worker extends Identified {
        @ManyToOne(optional = false)
        Team team;

        @ManyToOne
        Worker mentor;
    }

    @Entity(name = "Post")
    static class Post extends Identified {
        @CreationTimestamp
        @Column(updatable = false)
        Instant created;

        @UpdateTimestamp
        Instant changed;

        @Column(nullable = false)
        String author;

        @PrePersist
        void sign() {
            author = "system";
        }
    }

    @Entity(name = "Voucher")
    static class Voucher extends Identified {
        String code = UUID.randomUUID().toString();
        String issued = LocalDate.now().toString();
        LocalDate expires = LocalDate.now().plusDays(7);
        long seconds = Instant.now().truncatedTo(ChronoUnit.HOURS).getEpochSecond();
        long millis = seconds * 1000;
    }

    @Entity(name = "Draft")
    @SoftDelete
    static class Draft extends Identified {
        String title;
    }

    @Entity(name = "Offer")
    @SQLRestriction("expired = false")
    static class Offer extends Identified {
        boolean expired;
    }

    @Embeddable
    record Place(String aisle, int height) implements Serializable {}

    @Entity(name = "Shelf")
    static class Shelf {
        @EmbeddedId
        Place place;

        String label;
    }

    record Day(int week, int weekday) implements Serializable {}

    @Entity(name = "Shift")
    @IdClass(Day.class)
    static class Shift {
        @Id
        int week;

        @Id
        int weekday;

        @ManyToOne
        Shelf shelf;
    }

    @Entity(name = "Pet")
    abstract static class Pet extends Identified {
        @ElementCollection
        Set<String> tricks;
    }

    @Entity(name = "Cat")
    static class Cat extends Pet {
        Integer lives;
    }

    @Entity(name = "Dog")
    static class Dog extends Pet {}

    @Entity(name = "Vehicle")
    @Inheritance(strategy = InheritanceType.JOINED)
    abstract static class Vehicle extends Identified {
        String plate;

        @CreationTimestamp
        Instant bought;
    }

    @Entity(name = "Truck")
    static class Truck extends Vehicle {
        @ManyToOne
        Plant cargo;

        @ManyToOne
        Vehicle towing;
    }

    @Entity(name = "Van")
    static class Van extends Vehicle {}

    @Entity(name = "Payment")
    @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
    abstract static class Payment {
        @Id
        @GeneratedValue
        Long id;
    }

    @Entity(name = "Cash")
    static class Cash extends Payment {}

    @Entity(name = "Cheque")
    static class Cheque extends Payment {}
}
