package dev.restory.support.store.hibernate;

import jakarta.persistence.Access;
import jakarta.persistence.AccessType;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.ConstraintMode;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.ForeignKey;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKey;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.SecondaryTable;
import jakarta.persistence.Table;
import java.io.Serializable;
import java.sql.Blob;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;

/** The rarer mappings of the {@link Shop}. */
final class Logistics {

    private Logistics() {}

    @Entity(name = "Depot")
    @SecondaryTable(name = "depot_note")
    static class Depot extends Shop.Identified {
        @Column(unique = true)
        String code;

        @Column(table = "depot_note")
        String note;

        @Lob
        Blob plan;

        @JdbcTypeCode(SqlTypes.JSON)
        Map<String, Object> settings;

        @ElementCollection
        SortedSet<String> zones;

        @OneToMany(mappedBy = "depot")
        @OrderColumn(name = "place")
        List<Dock> docks;

        @OneToMany
        @MapKey(name = "name")
        Map<String, Crane> cranes;

        @OneToMany(mappedBy = "depot")
        Set<Stock> stock;

        @OneToOne(cascade = CascadeType.ALL)
        Alarm alarm = new Alarm();

        @Embedded
        Keeper keeper;
    }

    @Embeddable
    static class Keeper {
        @ElementCollection
        Set<String> phones;

        @ManyToOne
        Shop.Country home;
    }

    @Entity(name = "Alarm")
    static class Alarm extends Shop.Identified {}

    @Entity(name = "Dock")
    @Table(schema = "yard")
    static class Dock extends Shop.Identified {
        @ManyToOne
        Depot depot;

        String name;
    }

    @Entity(name = "Crane")
    @Access(AccessType.PROPERTY)
    static class Crane {
        private Integer number;
        private String label;

        @Id
        @GeneratedValue(strategy = GenerationType.SEQUENCE)
        Integer getId() {
            return number;
        }

        void setId(Integer id) {
            number = id;
        }

        String getName() {
            return label;
        }

        void setName(String name) {
            label = name;
        }
    }

    @Embeddable
    static class StockId implements Serializable {
        private static final long serialVersionUID = 1L;

        Long depotId;
        Long plantId;
    }

    @Entity(name = "Stock")
    static class Stock {
        @EmbeddedId
        StockId id;

        @ManyToOne
        @MapsId("depotId")
        Depot depot;

        @ManyToOne
        @MapsId("plantId")
        Shop.Plant plant;

        int amount;
    }

    @MappedSuperclass
    abstract static class Owned<K extends Serializable, O> {
        @Id
        K id;

        @ManyToOne
        O owner;
    }

    @Entity(name = "Pallet")
    static class Pallet extends Owned<Long, Shop.Country> {}

    @Entity(name = "Crate")
    static class Crate extends Owned<String, Pallet> {}

    @Embeddable
    record BinId(String aisle, int shelf) implements Serializable {}

    @Entity(name = "Bin")
    static class Bin extends Owned<BinId, Pallet> {}

    @MappedSuperclass
    abstract static class Keyed<K extends Serializable> {
        @EmbeddedId
        K id;
    }

    @Entity(name = "Rack")
    static class Rack extends Keyed<BinId> {}

    @Entity(name = "Seal")
    static class Seal {
        @Id
        @OneToOne
        Pallet pallet;

        String colour;
    }

    /** No constraint tells that a siren's row refers to it. */
    @Entity(name = "Gate")
    static class Gate extends Shop.Identified {
        @OneToMany(cascade = CascadeType.PERSIST)
        @JoinColumn(name = "gate_id", foreignKey = @ForeignKey(ConstraintMode.NO_CONSTRAINT))
        Set<Siren> sirens = new HashSet<>(Set.of(new Siren()));
    }

    @Entity(name = "Siren")
    static class Siren extends Shop.Identified {}

    @Entity(name = "Courier")
    static class Courier extends Shop.Identified {
        @ManyToOne
        @JoinColumn(name = "depot_code", referencedColumnName = "code")
        Depot depot;
    }
}
