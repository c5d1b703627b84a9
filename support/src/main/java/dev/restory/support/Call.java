package dev.restory.support;

import dev.restory.support.data.Document;
import dev.restory.support.feature.Step;
import dev.restory.support.http.Exchange;
import dev.restory.support.http.Gesture;
import dev.restory.support.http.Request;
import dev.restory.support.http.Uri;
import dev.restory.support.json.Json;
import dev.restory.support.json.Spelling;
import dev.restory.support.store.Model;
import dev.restory.support.store.Reference;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A call while it is prepared: its path variables, and the names that it binds. */
public final class Call {

    private final Run run;
    private final int line;
    private final String actor;
    private final String operation;
    private final Map<String, Object> variables = new LinkedHashMap<>();
    private final List<Reference> documents = new ArrayList<>();
    private final Set<String> bound = new HashSet<>();
    private final List<Object> sent = new ArrayList<>();
    private boolean followsStory = true;
    private Reference resource;
    private int row;

    Call(Run run, int line, String actor, String operation) {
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
        return set(
                name,
                null,
                run.remembered().containsKey(name) ? run.remembered().get(name) : evaluate(line, value));
    }

    /** A path variable that names the latest document of a model, else its first. */
    public Call id(String name, Model model) {
        Optional<Object> first =
                run.scope().data().of(model).all().values().stream().findFirst().map(model::idIn);
        if (first.isEmpty()
                && !run.latest().containsKey(model)
                && !run.remembered().containsKey(name)) {
            throw fail(
                    new Failure(line).with("problem", "there is no " + model.name() + " for {" + name + "} to name"));
        }
        return id(name, model, first.orElse(null));
    }

    /** A path variable that names the latest document of a model, else the one that the row gives. */
    public Call id(String name, Model model, Object id) {
        return set(
                name, model, run.remembered().getOrDefault(name, run.latest().getOrDefault(model, evaluate(line, id))));
    }

    /** A path variable that names this document, whatever came before. */
    public Call fixedId(String name, Model model, Object id) {
        followsStory = false;
        return set(name, model, evaluate(line, id));
    }

    /** A path variable that names no document of a model without rows. Only the store knows the type of its ids. */
    public Call unknownId(String name, Model model, Object otherwise) {
        return fixedId(
                name, model, Objects.requireNonNullElse(run.target().store().unusedId(model), otherwise));
    }

    private Call set(String name, Model model, Object value) {
        if (value == Json.ABSENT || value == null) {
            throw fail(
                    new Failure(line).with("problem", "{" + name + "} has no value here, so the URI would be another"));
        }
        variables.put(name, value);
        bound.add(name);
        run.scope().bind(name, value);
        if (model != null
                && documents.stream().noneMatch(earlier -> earlier.model().equals(model))) {
            documents.add(new Reference(model, value));
            if (run.scope().data().has(new Reference(model, value))) {
                run.latest().put(model, value);
            }
        }
        return this;
    }

    public Call bind(int step, String name, Object value) {
        Object json = evaluate(step, value);
        run.scope().bind(name, json);
        bound.add(name);
        if (resource == null && json instanceof Document document) {
            resource = document.reference();
        }
        return this;
    }

    /** Tells a collaborator what to answer. */
    public Call given(int step, Step stub) {
        run.stub(step, stub, row);
        return this;
    }

    /** Sends the request to the link that the application gave for it, if it gave one, and else to its URI. */
    public Response perform(Request request) {
        return send(request, followsStory ? run.hypermedia().linkFor(operation, documents) : null);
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
                        run.client(actor), run.background().defaults(actor).evaluated(run.scope()), run.scope()));
    }

    private Response send(Request written, String link) {
        return respond(link == null ? "" : " (its link)", () -> {
            Request request = written.over(run.background().defaults(actor)).evaluated(run.scope());
            String target =
                    written.relation() != null ? followed(written.relation()) : link != null ? link : pathOf(written);
            bindNamesOf(request);
            return run.client(actor).send(request, target);
        });
    }

    private String pathOf(Request request) {
        return request.path(
                request.route().variables().stream().map(this::valueOf).toList());
    }

    /** A variable of the route is one of the call's, or a part of a composite id, of which the last counts. */
    private Object valueOf(String name) {
        return variables.values().stream()
                .filter(value -> !variables.containsKey(name) && value instanceof Map<?, ?> id && id.containsKey(name))
                .reduce((earlier, later) -> later)
                .orElse(variables.get(name));
    }

    private void bindNamesOf(Request request) {
        sent.addAll(variables.values());
        sent.add(request.body());
        request.parts().forEach(part -> sent.add(part.value()));
        Map<String, Object> form = request.values(Request.Kind.FORM_FIELD);
        Map<String, Object> parameters = new LinkedHashMap<>(request.values(Request.Kind.QUERY));
        parameters.putAll(form);
        parameters.keySet().removeAll(bound);
        parameters.forEach(run.scope()::bind);
        Object body = form.isEmpty() ? request.body() : form;
        Stream.of("body", request.bodyName())
                .filter(Objects::nonNull)
                .forEach(name -> run.scope().bind(name, body));
    }

    private Response respond(String note, Supplier<Exchange> sending) {
        run.scope().bind("body", Json.ABSENT);
        Exchange exchange;
        try {
            run.client(actor);
            run.target().beforeCall();
            exchange = sending.get();
        } catch (IllegalArgumentException e) {
            throw fail(new Failure(line).problem(e));
        }
        run.stored().beginCall();
        Reference about =
                resource != null ? resource : documents.stream().findFirst().orElse(null);
        Response response = new Response(run, exchange, line, about, note, sent).inRow(row);
        run.trail().add(operation);
        return run.answered(response);
    }

    private String followed(String relation) {
        Exchange last = run.last().exchange();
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
        try {
            return run.scope().evaluate(value);
        } catch (IllegalArgumentException e) {
            throw fail(new Failure(step).problem(e));
        }
    }

    private AssertionError fail(Failure failure) {
        return failure.with("after", String.join(", ", run.trail()))
                .toError(run.background().source(), row);
    }
}
