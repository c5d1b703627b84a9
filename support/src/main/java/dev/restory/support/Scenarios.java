package dev.restory.support;

import dev.restory.support.feature.Background;
import dev.restory.support.report.CommonCauses;
import dev.restory.support.store.Model;
import dev.restory.support.transport.BrowserSettings;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.opentest4j.TestAbortedException;

/** The base of a feature's tests. They share one store, so they run one at a time. */
@Execution(ExecutionMode.SAME_THREAD)
@ExtendWith({CommonCauses.class, Screenshots.class})
public abstract class Scenarios {

    private Run run;

    protected abstract Background background();

    protected abstract Target target();

    /** Starts the test from a Rule's Background. Without this it starts from the feature's. */
    protected final void startFrom(Background background) {
        run = new Run(background, target(), printsExchanges(), browserSettings());
    }

    /** Makes a Background row the document that path variables name. */
    protected final void use(Model model, Object id) {
        run().use(model, id);
    }

    /** Lets another actor make the next call. */
    protected final void as(String actor) {
        run().nextActor(actor);
    }

    /** Changes the request of the next call. */
    protected final void vary(Variation variation) {
        run().vary(variation);
    }

    /** Takes the data and the actors back to the Background. */
    protected final void startOver() {
        Run earlier = run();
        earlier.cast.close();
        startFrom(earlier.background);
        run.baseline(earlier.baseline());
        run.unchecked.addAll(earlier.unchecked);
    }

    protected final Call call(int line, String actor, String operation) {
        return call(line, actor, operation, Guise.OWN);
    }

    protected final Call call(int line, String actor, String operation, Guise guise) {
        return run().call(line, actor, operation, guise, this::runSignIn);
    }

    /** Makes the call of the {@code signs in by calling} step on this line. */
    protected void runSignIn(int line) throws Exception {
        throw new IllegalStateException("no actor signs in on line " + line);
    }

    /** The last response, for a story to check further. */
    protected final Response last() {
        return run().last().inRow(0);
    }

    /** Whether each request and response is printed. */
    protected boolean printsExchanges() {
        return false;
    }

    /** The browser in which pages are opened. */
    protected BrowserSettings browserSettings() {
        return BrowserSettings.USUAL;
    }

    /** By actor. */
    final Map<String, byte[]> screenshots() {
        return run == null ? Map.of() : run.cast.screenshots();
    }

    @BeforeEach
    final void beginTheRun(TestInfo test) {
        target().beforeEach(test);
    }

    @AfterEach
    final void endTheRun() {
        String unchecked = run == null ? "" : String.join(", ", run.unchecked);
        if (run != null) {
            run.cast.close();
        }
        run = null;
        target().afterEach();
        if (!unchecked.isEmpty()) {
            throw new TestAbortedException(
                    "only MockMvc can look inside the server, for " + unchecked + "; the other checks were made");
        }
    }

    final Run run() {
        if (run == null) {
            startFrom(background());
        }
        return run;
    }
}
