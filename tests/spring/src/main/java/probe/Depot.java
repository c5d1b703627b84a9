package probe;

import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import java.io.Serializable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.annotations.SQLDelete;
import org.hibernate.annotations.SQLRestriction;
import org.hibernate.annotations.SoftDelete;
import org.hibernate.type.SqlTypes;

/** Entities with each kind of id, name and column that a store has to tell apart. */
final class Depot {

    private Depot() {}

    @Entity(name = "Seat")
    @IdClass(Seat.Key.class)
    static class Seat {
        @Id
        public String hall;

        @Id
        public int place;

        public String guest;
        public String state = "FREE";

        record Key(String hall, int place) implements Serializable {}
    }

    @Entity(name = "Slot")
    static class Slot {
        @EmbeddedId
        public Key id;

        public String guest;

        @Embeddable
        record Key(int week, String room) {}
    }

    @Entity(name = "Permit")
    static class Permit {
        @EmbeddedId
        public Key id;

        public String note;

        @Embeddable
        record Key(UUID uuid) {}
    }

    @Entity(name = "Complaint")
    static class Complaint {
        @Id
        @GeneratedValue
        public UUID id;

        public String subject;
    }

    @Entity(name = "Country")
    static class Country {
        @Id
        public String code;

        public String name;

        @ElementCollection(fetch = FetchType.EAGER)
        public Map<String, String> labels = new HashMap<>();

        @JdbcTypeCode(SqlTypes.JSON)
        public Map<String, Object> facts;
    }

    @Entity(name = "Member")
    static class Member {
        @Id
        @GeneratedValue
        @JsonProperty("member_id")
        public Long memberId;

        @JsonProperty("first_name")
        public String firstName;

        @JsonProperty("town")
        public String city;

        @ManyToMany(fetch = FetchType.EAGER)
        public Set<Country> visited = new HashSet<>();
    }

    @Entity(name = "Memo")
    @SQLDelete(sql = "update memo set deleted = true where id = ?")
    @SQLRestriction("deleted = false")
    static class Memo {
        @Id
        public Long id;

        public String title;
        public boolean deleted;
    }

    @Entity(name = "Sketch")
    @SoftDelete
    static class Sketch {
        @Id
        public Long id;

        public String title;
    }

    @Entity(name = "Rack")
    static class Rack {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        public Long id;

        public String label;
        public String state;

        @Lob
        public byte[] photo;
    }

    @Entity(name = "Tool")
    static class Tool {
        @Id
        public Long id;

        public String name;

        @ManyToOne
        public Rack rack;
    }
}
