package probe;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.util.UUID;

@Entity
class Parcel {

    @Id
    private String code = "parcel " + UUID.randomUUID();

    private int stage;

    @ManyToOne
    private Locker locker;

    protected Parcel() {}

    Parcel(Locker locker) {
        this.locker = locker;
    }

    String code() {
        return code;
    }

    int stage() {
        return stage;
    }

    Locker locker() {
        return locker;
    }

    void moveTo(int next) {
        stage = next;
    }
}
