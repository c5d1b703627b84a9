package dev.restory.support;

import dev.restory.support.data.Data;
import dev.restory.support.data.Scope;
import dev.restory.support.feature.Background;
import dev.restory.support.feature.Step;
import dev.restory.support.http.Client;
import dev.restory.support.http.Exchange;
import dev.restory.support.http.Request;
import dev.restory.support.http.Requests;
import dev.restory.support.http.SignIn;
import dev.restory.support.http.Uri;
import dev.restory.support.json.Json;
import dev.restory.support.store.Model;
import dev.restory.support.store.StoreException;
import dev.restory.support.store.Table;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.springframework.http.HttpHeaders;

/** One test: its own copy of the feature's data, its actors, and the calls that it has made. */
final class Run {

    private final Background background;
    private final Backend target;
    private final boolean prints;
    private final Scope scope;
    private final StoredData stored;
    private final Hypermedia hypermedia;
    private final Map<Model, Object> latest = new HashMap<>();
    private final Map<String, Object> remembered = new HashMap<>();
    private final Map<String, Client> clients = new HashMap<>();
    private final List<String> trail = new ArrayList<>();
    private String nextActor;
    private Response last;

    Run(Background background, Backend target, boolean prints) {
        this.prints = prints;
        this.background = background;
        this.target = target;
        LocalDateTime now = Scope.clock();
        scope = new Scope(new Data(background.references()), now, false);
        hypermedia = new Hypermedia(background, scope.data(), target.isMock());
        try {
            List<Table> tables = background.load(scope);
            target.reset(background, tables, now);
            stored = new StoredData(background, scope, target.store(), tables);
        } catch (StoreException e) {
            throw new Failure(e.line()).problem(e).toError(background.source(), 0);
        }
        background.stubs().forEach(stub -> stub(stub.getKey(), stub.getValue(), 0));
    }

    void stub(int line, Step stub, int row) {
        try {
            stub.take(target, scope);
        } catch (IllegalArgumentException e) {
            throw new Failure(line).problem(e).toError(background.source(), row);
        }
    }

    void close() {
        clients.values().forEach(Client::close);
    }

    Background background() {
        return background;
    }

    Backend target() {
        return target;
    }

    Scope scope() {
        return scope;
    }

    StoredData stored() {
        return stored;
    }

    Hypermedia hypermedia() {
        return hypermedia;
    }

    /** The id of each model's document that was last created or used. */
    Map<Model, Object> latest() {
        return latest;
    }

    Map<String, Object> remembered() {
        return remembered;
    }

    /** What the test has done so far. */
    List<String> trail() {
        return trail;
    }

    void use(Model model, Object id) {
        latest.put(model, scope.evaluate(id));
        trail.add(model.name() + " " + Json.text(latest.get(model)) + " of the Background");
    }

    void nextActor(String actor) {
        nextActor = actor;
    }

    Call call(int line, String actor, String operation) {
        Call call = new Call(this, line, Objects.requireNonNullElse(nextActor, actor), operation);
        nextActor = null;
        return call;
    }

    Response last() {
        return last;
    }

    Response answered(Response response) {
        last = response;
        return response;
    }

    /** An actor's browser, which has been through the sign-in form if the actor has one. */
    Client client(String actor) {
        return clients.computeIfAbsent(actor, name -> {
            SignIn signIn = background.signIn(name);
            Client client = new Client(target.connect(signIn, prints), signIn);
            if (signIn != null && signIn.form() != null && !target.isMock()) {
                signInThroughForm(client, name, signIn);
            }
            return client;
        });
    }

    private void signInThroughForm(Client client, String actor, SignIn signIn) {
        Request form = Requests.post(signIn.form())
                .formField("username", signIn.user())
                .formField("password", signIn.password());
        Request paths = Requests.defaults()
                .contextPath(background.defaults(actor).evaluated(scope).text(Request.Kind.CONTEXT_PATH));
        Exchange exchange = client.send(form.over(paths), signIn.form());
        String location = Objects.toString(exchange.header(HttpHeaders.LOCATION), "");
        if (exchange.status() >= 400 || Uri.parse(location).query().containsKey("error")) {
            throw new Failure(signIn.line())
                    .with("problem", "the application did not let " + signIn.user() + " in")
                    .with("response", exchange.describeResponse())
                    .toError(background.source(), 0);
        }
    }
}
