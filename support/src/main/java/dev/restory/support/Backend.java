package dev.restory.support;

import dev.restory.support.data.Data;
import dev.restory.support.data.PasswordEncoding;
import dev.restory.support.feature.Background;
import dev.restory.support.feature.Hooks;
import dev.restory.support.http.SignIn;
import dev.restory.support.store.Model;
import dev.restory.support.store.Store;
import dev.restory.support.store.StoreException;
import dev.restory.support.store.Table;
import dev.restory.support.transport.HandlerRoute;
import dev.restory.support.transport.Transport;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;

/** What a test's run needs of the mock or the application, whatever carries the requests. */
public interface Backend extends Hooks {

    /** {@code signIn} is null for an anonymous actor. */
    Transport connect(SignIn signIn, boolean printsExchanges);

    /** Makes it hold a Background's rows. {@code now} is what the test's expressions see. */
    void reset(Background background, List<Table> tables, LocalDateTime now);

    /** Null if it can hold no model. */
    Store store();

    default void beforeCall() {}

    /** Gives the moment of the next call, which is what the test's expressions see. */
    default void calledAt(Instant instant) {}

    /** Waits a bounded time for the work that goes on in the background. */
    default void settle() {}

    /** Throws an {@link IllegalArgumentException} if there is none. */
    default PasswordEncoding passwordEncoding() {
        throw new IllegalArgumentException("$password needs an application context with a PasswordEncoder");
    }

    /** The names of the jobs that fire by themselves. */
    default List<String> jobs() {
        return List.of();
    }

    /** Throws an {@link IllegalArgumentException} if there is no such job, or if it fails. */
    default void runJob(String className, String method) {
        throw new IllegalArgumentException("a job needs an application context");
    }

    /** The sorted rows, as text, of each table that is neither one of these models' nor excepted. */
    default Map<String, List<String>> otherTables(List<Model> models, List<String> excepted) {
        throw new StoreException(0, "this step needs an application context with a DataSource");
    }

    /** Whether a handler asks for this very method on this path, which is without the context and servlet paths. */
    default boolean hasHandlerFor(String method, String path) {
        return false;
    }

    /** The application's own handler mappings. */
    default List<HandlerRoute> routes() {
        return List.of();
    }

    /** The mock's own data, to which a test applies a job's effects; null for an application. */
    default Data mockData() {
        return null;
    }

    /** The mock lets everyone in, and has no views, models or sessions to check. */
    boolean isMock();
}
