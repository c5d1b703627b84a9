package dev.restory.support;

import dev.restory.support.feature.Background;
import dev.restory.support.http.Server;
import dev.restory.support.store.Store;
import dev.restory.support.store.Table;
import java.time.LocalDateTime;
import java.util.List;
import org.junit.jupiter.api.TestInfo;

/** What a feature's tests run against: its mock, or the application. */
public interface Target extends Server {

    /** Makes the target hold a Background's rows. {@code now} is what the test's expressions see. */
    void reset(Background background, List<Table> tables, LocalDateTime now);

    /** Null if it can hold no model. */
    Store store();

    default void beforeEach(TestInfo test) {}

    default void beforeCall() {}

    default void afterEach() {}

    /** The mock lets everyone in, and has no insides to check. */
    boolean isMock();
}
