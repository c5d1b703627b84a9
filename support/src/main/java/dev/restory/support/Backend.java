package dev.restory.support;

import dev.restory.support.feature.Background;
import dev.restory.support.feature.Hooks;
import dev.restory.support.http.SignIn;
import dev.restory.support.store.Store;
import dev.restory.support.store.Table;
import dev.restory.support.transport.Transport;
import java.time.LocalDateTime;
import java.util.List;

/** What a test's run needs of the mock or the application, whatever carries the requests. */
public interface Backend extends Hooks {

    /** {@code signIn} is null for an anonymous actor. */
    Transport connect(SignIn signIn, boolean printsExchanges);

    /** Makes it hold a Background's rows. {@code now} is what the test's expressions see. */
    void reset(Background background, List<Table> tables, LocalDateTime now);

    /** Null if it can hold no model. */
    Store store();

    default void beforeCall() {}

    /** The mock lets everyone in, and has no views, models or sessions to check. */
    boolean isMock();
}
