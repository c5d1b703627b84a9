package dev.restory.support;

import dev.restory.support.data.Data;
import dev.restory.support.data.Password;
import dev.restory.support.data.Repository;
import dev.restory.support.data.Scope;
import dev.restory.support.feature.Background;
import dev.restory.support.feature.Step;
import dev.restory.support.json.Json;
import dev.restory.support.store.Model;
import dev.restory.support.store.Row;
import dev.restory.support.store.StoreException;
import dev.restory.support.store.Table;
import dev.restory.support.transport.BrowserSettings;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.springframework.util.ReflectionUtils;

/** One test: its own copy of the feature's data, its actors, and the calls that it has made. */
final class Run {

    final Background background;
    final Backend target;
    final Cast cast;

    /** The tables as the target was given them. */
    final List<Table> seeded;

    final Scope scope;
    final StoredData stored;
    final Hypermedia hypermedia;
    final SideEffects sideEffects;

    /** The id of each model's document that was last created or used. */
    final Map<Model, Object> latest = new HashMap<>();

    final Map<String, Object> remembered = new HashMap<>();

    /** What the test has done so far. */
    final List<String> trail = new ArrayList<>();

    /** The places of the checks that the transport could not make. */
    final Set<String> unchecked = new LinkedHashSet<>();

    private String nextActor;
    private Variation nextVariation;
    private Trial.Baseline baseline;
    private Response last;
    private Instant instant = Instant.EPOCH;

    /** Makes the call of the sign-in step on a line. */
    interface SignIns {

        void run(int line) throws Exception;
    }

    Run(Background background, Backend target, boolean prints, BrowserSettings browser) {

        this.background = background;
        this.target = target;
        LocalDateTime now = Scope.clock();
        scope = new Scope(new Data(background.references()), now, false)
                .with(background.forms(), target::passwordEncoding);
        hypermedia = new Hypermedia(background, scope.data(), target.isMock());
        try {
            List<Table> tables = background.load(scope);
            scope.data().repositories().forEach(Repository::keepDeleted);
            seeded =
                    target.isMock() ? tables : tables.stream().map(Run::encoded).toList();
            target.reset(background, seeded, now);
            stored = new StoredData(background, scope, target.store(), target.store() == null ? List.of() : tables);
        } catch (StoreException e) {
            throw new Failure(e.line()).problem(e).toError(background.source(), 0);
        }
        sideEffects = new SideEffects(background, target);
        cast = new Cast(background, target, scope, prints, browser);
        background.stubs().forEach(stub -> stub(stub.getKey(), stub.getValue(), 0));
    }

    private static Table encoded(Table table) {
        try {
            List<Row> rows = table.rows().stream()
                    .map(row -> Json.hasWildcard(row.values())
                            ? new Row(row.line(), Json.copyOfObject(Password.encodedIn(row.values())))
                            : row)
                    .toList();
            return new Table(table.model(), table.line(), rows);
        } catch (IllegalArgumentException e) {
            throw new StoreException(table.line(), e.getMessage(), e);
        }
    }

    void stub(int line, Step stub, int row) {
        try {
            stub.take(target, scope);
        } catch (IllegalArgumentException e) {
            throw new Failure(line).problem(e).toError(background.source(), row);
        }
    }

    /** Null unless the test has watched a column. */
    Trial.Baseline baseline() {
        return baseline;
    }

    void baseline(Trial.Baseline noted) {
        baseline = noted;
    }

    void vary(Variation variation) {
        nextVariation = variation;
    }

    void use(Model model, Object id) {
        latest.put(model, scope.evaluate(id));
        trail.add(model.name() + " " + Json.text(latest.get(model)) + " of the Background");
    }

    void nextActor(String actor) {
        nextActor = actor;
    }

    Call call(int line, String named, String operation, Guise guise, SignIns signIns) {
        String actor = Objects.requireNonNullElse(nextActor, named);
        Trial trial = nextVariation == null ? null : new Trial(this, nextVariation);
        nextActor = null;
        nextVariation = null;
        int signIn = guise == Guise.OWN || guise == Guise.FORGED ? cast.takeSignIn(actor) : 0;
        if (signIn != 0) {
            Runnable restore = checkpoint();
            latest.clear();
            try {
                signIns.run(signIn);
            } catch (Exception e) {
                ReflectionUtils.rethrowRuntimeException(e);
            }
            restore.run();
        }
        // No two calls have the same moment, so that what is sorted by it has one order.
        Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
        instant = now.isAfter(instant) ? now : instant.plusMillis(1);
        target.calledAt(instant);
        scope.beginCall(guise == Guise.SIGNING_IN ? null : cast.documentOf(actor), cast.memoriesOf(actor), instant);
        return new Call(this, line, actor, operation, guise, trial);
    }

    /** What takes the names, the latest documents and the last response back to what they are now. */
    Runnable checkpoint() {
        Map<String, Object> names = scope.names();
        Map<Model, Object> documents = new HashMap<>(latest);
        Map<String, Object> known = new HashMap<>(remembered);
        Response response = last;
        return () -> {
            scope.bindOnly(names);
            latest.clear();
            latest.putAll(documents);
            remembered.clear();
            remembered.putAll(known);
            last = response;
        };
    }

    void remember(String actor, String name, Object value) {
        remembered.put(name, value);
        cast.memoriesOf(actor).put(name, value);
        scope.bind(name, value);
    }

    Response last() {
        return last;
    }

    Response answered(Response response) {
        last = response;
        return response;
    }
}
