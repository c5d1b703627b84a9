package probe;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;

@Entity
class Locker {

    @Id
    private String door;

    private boolean locked;

    String door() {
        return door;
    }

    boolean isLocked() {
        return locked;
    }

    void setLocked(boolean locked) {
        this.locked = locked;
    }
}
