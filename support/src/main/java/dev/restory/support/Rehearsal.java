package dev.restory.support;

import dev.restory.support.data.Document;
import dev.restory.support.http.Client;
import dev.restory.support.http.Exchange;
import dev.restory.support.http.Request;
import dev.restory.support.store.Table;
import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.springframework.beans.BeanUtils;
import org.springframework.test.context.ContextConfiguration;
import org.springframework.test.context.TestContextManager;
import org.springframework.util.ReflectionUtils;

/** A generated test outside JUnit's own run of it, with its context, guards, Background and actors. Not for users. */
public final class Rehearsal {

    private static final Set<Class<?>> BEGUN = ConcurrentHashMap.newKeySet();

    private final Scenarios scenarios;

    /** The instance of the project's base class, or null. */
    private final Object outer;

    /** With a base class, the scenarios are an inner class of the generated one. */
    public Rehearsal(Class<?> generated) throws Exception {
        Class<?> type = Stream.concat(Stream.of(generated), Stream.of(generated.getDeclaredClasses()))
                .filter(Scenarios.class::isAssignableFrom)
                .filter(it -> it.isAnnotationPresent(Reported.class))
                .findFirst()
                .orElseThrow(() ->
                        new ExtensionConfigurationException("@StartFrom takes a generated class whose name ends in"
                                + " AppTest, ServerTest or MockTest, and not " + generated.getName()));
        Object made = BeanUtils.instantiateClass(generated);
        outer = type == generated ? null : made;
        if (outer != null) {
            if (BEGUN.add(generated.getSuperclass())) {
                callBack(BeforeAll.class);
            }
            new TestContextManager(generated).prepareTestInstance(outer);
            Constructor<?> inner = type.getDeclaredConstructor(generated);
            made = BeanUtils.instantiateClass(inner, made);
        }
        if (generated.isAnnotationPresent(ContextConfiguration.class)) {
            new TestContextManager(type).prepareTestInstance(made);
        }
        scenarios = (Scenarios) made;
    }

    /** Runs the base class's own set-up, which may stand in for a mail server. */
    void prepare() {
        if (outer != null) {
            callBack(BeforeEach.class);
        }
    }

    private void callBack(Class<? extends Annotation> moment) {
        for (Method method :
                AnnotationSupport.findAnnotatedMethods(outer.getClass(), moment, HierarchyTraversalMode.TOP_DOWN)) {
            if (method.getParameterCount() > 0) {
                throw new ExtensionConfigurationException(
                        "The baseClass's " + method.getName() + " takes parameters, which only JUnit can give it.");
            }
            ReflectionUtils.makeAccessible(method);
            ReflectionUtils.invokeMethod(method, outer);
        }
    }

    Scenarios scenarios() {
        return scenarios;
    }

    public Target target() {
        return scenarios.target();
    }

    /** Starts from the Background, and gives the tables that were stored. */
    public List<Table> start() {
        prepare();
        scenarios.startOver();
        return scenarios.run().seeded;
    }

    /** Those who sign in. */
    public Set<String> actors() {
        return scenarios.background().actors().signedIn();
    }

    /** Null if the actor has none. */
    public Document documentOf(String actor) {
        return scenarios.run().cast.documentOf(actor);
    }

    /** Signs the actor in, if that has not happened yet. */
    public Client client(String actor) {
        scenarios.call(0, actor, "");
        return scenarios.run().cast.client(actor, Guise.OWN);
    }

    /** With the Background's defaults and the actor's credentials. */
    public Request dressed(Request request, String actor) {
        Run run = scenarios.run();
        return run.cast.dressed(request, actor, Guise.OWN).evaluated(run.scope);
    }

    /** Whether the call has succeeded, by its status and by the Background's envelope. */
    public boolean isSuccess(Exchange exchange) {
        return scenarios.run().background.isSuccess(exchange, scenarios.run().scope);
    }
}
