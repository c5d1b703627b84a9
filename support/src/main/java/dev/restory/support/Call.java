package dev.restory.support;

import dev.restory.support.data.Document;
import dev.restory.support.data.Query;
import dev.restory.support.data.Values;
import dev.restory.support.feature.Step;
import dev.restory.support.http.Exchange;
import dev.restory.support.http.Gesture;
import dev.restory.support.http.Request;
import dev.restory.support.http.Requests;
import dev.restory.support.http.Uri;
import dev.restory.support.json.Json;
import dev.restory.support.json.Spelling;
import dev.restory.support.store.Model;
import dev.restory.support.store.Reference;
import dev.restory.support.transport.Address;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.opentest4j.TestAbortedException;
import org.springframework.http.HttpHeaders;

/** A call while it is prepared: its path variables, and the names that it binds. */
public final class Call {

    private final Run run;
    private final int line;
    private final String actor;
    private final String operation;
    private final Guise guise;
    private final Trial trial;
    private final Map<String, String> keys = new HashMap<>();
    private final Map<String, Object> variables = new LinkedHashMap<>();
    private final List<Reference> documents = new ArrayList<>();
    private final Set<String> bound = new HashSet<>();
    private final List<Object> sent = new ArrayList<>();
    private boolean followsStory = true;
    private boolean isAllowed = true;
    private Reference resource;
    private Supplier<Exchange> again;
    private int row;

    /** {@code trial} is null unless the request is changed. */
    Call(Run run, int line, String actor, String operation, Guise guise, Trial trial) {
        this.trial = trial;
        this.guise = guise;
        this.run = run;
        this.line = line;
        this.actor = actor;
        this.operation = operation;
    }

    /** Names the line of the Examples row. */
    public Call inRow(int rowLine) {
        row = rowLine;
        return this;
    }

    /** A path variable that names no document. */
    public Call variable(String name, Object value) {
        followsStory = false;
        return keptId(name, null, value);
    }

    /** Makes the next variable name its document by a column. */
    public Call keyedBy(String name, String column) {
        keys.put(name, column);
        return this;
    }

    /** A path variable that names the latest document of a model, else its first. */
    public Call id(String name, Model model) {
        Object id = run.latest.containsKey(model)
                ? run.latest.get(model)
                : run.scope.data().of(model).all().values().stream()
                        .findFirst()
                        .map(model::idIn)
                        .orElse(null);
        if (run.remembered.containsKey(name)) {
            return set(name, model, run.remembered.get(name));
        } else if (id == null) {
            throw fail(
                    new Failure(line).with("problem", "there is no " + model.name() + " for {" + name + "} to name"));
        }
        Map<String, Object> stored = run.scope.data().of(model).lastStored(id);
        return set(
                name,
                model,
                keys.containsKey(name) ? new Query(run.scope.data(), model).valueOf(stored, keys.get(name)) : id);
    }

    /** A path variable that names the latest document of a model, else the one that the row gives. */
    public Call id(String name, Model model, Object id) {
        return run.latest.containsKey(model) ? id(name, model) : keptId(name, model, id);
    }

    /** A path variable that names this document, unless its name has been remembered. */
    public Call keptId(String name, Model model, Object id) {
        return set(name, model, run.remembered.containsKey(name) ? run.remembered.get(name) : evaluate(line, id));
    }

    /** A path variable that names this document, whatever came before. */
    public Call fixedId(String name, Model model, Object id) {
        followsStory = false;
        return set(name, model, evaluate(line, id));
    }

    /** A path variable that names no document of a model without rows. Only the store knows the type of its ids. */
    public Call unknownId(String name, Model model, Object otherwise) {
        return fixedId(
                name, model, Objects.requireNonNullElse(run.target.store().unusedId(model), otherwise));
    }

    private Call set(String name, Model model, Object value) {
        if (value == Json.ABSENT || value == null) {
            throw fail(
                    new Failure(line).with("problem", "{" + name + "} has no value here, so the URI would be another"));
        }
        variables.put(name, value);
        bound.add(name);
        run.scope.bind(name, value);
        if (model != null
                && documents.stream().noneMatch(earlier -> earlier.model().equals(model))) {
            // No id is a list, so an unknown key names no document.
            Object id = keys.containsKey(name)
                    ? new Query(run.scope.data(), model)
                            .first(keys.get(name), value)
                            .map(Document::id)
                            .orElse(List.of(value))
                    : value;
            documents.add(new Reference(model, id));
            if (run.scope.data().has(new Reference(model, id))) {
                run.latest.put(model, id);
            }
        }
        return this;
    }

    public Call bind(int step, String name, Object value) {
        Object json = evaluate(step, value);
        run.scope.bind(name, json);
        bound.add(name);
        if (resource == null && json instanceof Document document) {
            resource = document.reference();
        }
        return this;
    }

    /** Binds a name until the request binds it anew. */
    public Call assume(String name, Object value) {
        run.scope.bind(name, evaluate(line, value));
        return this;
    }

    /** Binds the names that a request would, and sends nothing. */
    public Call assumeSent(Request request) {
        return atStep(line, () -> {
            bindNamesOf(run.cast.dressed(request, actor, guise).evaluated(run.scope));
            return this;
        });
    }

    public Call allowedIf(int step, Object condition) {
        isAllowed = isAllowed && atStep(step, () -> run.scope.holds(condition));
        return this;
    }

    /** Whether its conditions have held. */
    public boolean isAllowed() {
        return isAllowed;
    }

    /** Runs a job in place of a request. */
    public Response runJob(String className, String method) {
        return respond("", () -> {
            if (!run.target.isMock()) {
                run.target.runJob(className, method);
            }
            return null;
        });
    }

    /** Tells a collaborator what to answer. */
    public Call given(int step, Step stub) {
        run.stub(step, stub, row);
        return this;
    }

    /** Sends the request to the link that the application gave for it, if it gave one, and else to its URI. */
    public Response perform(Request request) {
        return send(request, followsStory ? run.hypermedia.linkFor(operation, documents) : null);
    }

    /** Sends the request to its URI, whether or not the application offers it. */
    public Response attempt(Request request) {
        return send(request, null);
    }

    /** Does something on a page. */
    public Response perform(Gesture gesture) {
        return respond(
                "",
                () -> gesture.make(
                        run.cast.client(actor, guise),
                        run.cast.dressed(Requests.defaults(), actor, guise).evaluated(run.scope),
                        run.scope));
    }

    private Response send(Request written, String link) {
        return respond(link == null ? "" : " (its link)", () -> {
            if (again == null) {
                Request request = run.cast.dressed(written, actor, guise).evaluated(run.scope);
                Request varied = trial == null ? request : trial.variation().applyTo(request, run.scope);
                String target = written.relation() != null
                        ? followed(written.relation())
                        : written.target() != null
                                ? remembered(written.target())
                                : link != null ? link : pathOf(written);
                skipIfHandled(request, varied, target);
                bindNamesOf(trial != null && trial.variation().extra() != Json.ABSENT ? request : varied);
                again = () -> run.cast.client(actor, guise).send(varied, target);
            }
            return again.get();
        });
    }

    /** A method that the feature lacks is not wrong where the application has a handler for it. */
    private void skipIfHandled(Request request, Request varied, String target) {
        String path = target.replaceFirst("^" + Pattern.quote(request.text(Request.Kind.SERVLET_PATH)), "");
        if (!varied.method().equals(request.method()) && run.target.hasHandlerFor(varied.method(), path)) {
            throw new TestAbortedException("the application has a handler for " + varied.method() + " " + target
                    + ", which this feature does not describe");
        }
    }

    private String remembered(Object uri) {
        List<String> gaps = Values.gapsIn(uri, run.scope);
        String href = Json.text(run.scope.evaluate(uri));
        Exchange last = run.last() == null ? null : run.last().exchange();
        Address here = last == null
                ? new Address("http", "localhost", 80, "", "", "/", null)
                : last.response().address();
        String target = Uri.parse(href).within(here);
        if (!gaps.isEmpty() || target == null) {
            throw new IllegalArgumentException(
                    gaps.isEmpty() ? href + " leaves the application" : gaps.get(0) + " has no value here");
        }
        return target;
    }

    private String pathOf(Request request) {
        Map<String, Object> values = new LinkedHashMap<>(variables);
        if (trial != null) {
            trial.variation().variables().forEach((name, value) -> values.put(name, evaluate(line, value)));
        }
        return request.path(request.route().variables().stream()
                .map(name -> valueOf(name, values))
                .toList());
    }

    /** A variable of the route is one of the call's, or a part of a composite id, of which the last counts. */
    private static Object valueOf(String name, Map<String, Object> variables) {
        return variables.values().stream()
                .filter(value -> !variables.containsKey(name) && value instanceof Map<?, ?> id && id.containsKey(name))
                .reduce((earlier, later) -> later)
                .orElse(variables.get(name));
    }

    private void bindNamesOf(Request request) {
        sent.addAll(variables.values());
        sent.add(request.body());
        run.scope.sending(request.texts(Request.Kind.HEADER));
        request.parts().forEach(part -> sent.add(part.value()));
        Map<String, Object> form = request.values(Request.Kind.FORM_FIELD);
        Map<String, Object> parameters = new LinkedHashMap<>(request.values(Request.Kind.QUERY));
        parameters.putAll(form);
        parameters.keySet().removeAll(bound);
        parameters.forEach(run.scope::bind);
        Object body = form.isEmpty() ? request.body() : form;
        Stream.of("body", request.bodyName()).filter(Objects::nonNull).forEach(name -> run.scope.bind(name, body));
    }

    private Response respond(String note, Supplier<Exchange> sending) {
        run.scope.bind("body", Json.ABSENT);
        Exchange exchange = atStep(line, () -> exchange(sending));
        run.stored.beginCall();
        Reference about =
                resource != null ? resource : documents.stream().findFirst().orElse(null);
        String as = guise == Guise.OWN || guise == Guise.SIGNING_IN
                ? ""
                : " (" + guise.name().toLowerCase(Locale.ROOT) + " credentials)";
        Response.Origin origin =
                new Response.Origin(line, actor, about, note + as.replace("anonymous", "no"), sent, again, trial);
        Response response = new Response(run, exchange, origin).inRow(row);
        run.trail.add(guise == Guise.SIGNING_IN ? actor + " signs in" : operation);
        return run.answered(response).judged();
    }

    private Exchange exchange(Supplier<Exchange> sending) {
        run.cast.client(actor, guise);
        run.target.beforeCall();
        run.sideEffects.beforeCall();
        Exchange exchange = sending.get();
        // The handler of a stream may have no end.
        if (exchange == null
                || !String.valueOf(exchange.header(HttpHeaders.CONTENT_TYPE)).startsWith("text/event-stream")) {
            run.target.settle();
        }
        return exchange;
    }

    private String followed(String relation) {
        Exchange last = run.last().exchange();
        if (last == null) {
            throw new IllegalArgumentException("a job has no response with a link");
        }
        String href = last.links().get(relation);
        String target =
                href == null ? null : Uri.parse(href).within(last.response().address());
        if (target == null) {
            String actual = href == null
                    ? "nothing; " + Spelling.suggest(relation, last.links().keySet())
                    : href + ", which leaves the application";
            throw fail(new Failure(line)
                    .comparing("a link '" + relation + "'", actual)
                    .with("response", last.describeResponse()));
        }
        return target;
    }

    private Object evaluate(int step, Object value) {
        return atStep(step, () -> run.scope.evaluate(value));
    }

    /** Reports what cannot be done as a failure of the step on this line. */
    private <T> T atStep(int step, Supplier<T> action) {
        try {
            return action.get();
        } catch (IllegalArgumentException e) {
            throw fail(new Failure(step).problem(e));
        }
    }

    private AssertionError fail(Failure failure) {
        return failure.with("after", String.join(", ", run.trail)).toError(run.background.source(), row);
    }
}
