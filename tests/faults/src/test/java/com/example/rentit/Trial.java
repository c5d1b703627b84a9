package com.example.rentit;

import java.util.Comparator;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.MethodDescriptor;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.MethodOrdererContext;
import org.junit.platform.engine.CancellationToken;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** One run of the generated tests, up to their first failure. Spring keeps its context from one to the next. */
final class Trial implements TestExecutionListener {

    private static volatile Trial current = new Trial(null);

    private final Fault fault;
    private final CancellationToken stop = CancellationToken.create();
    private final Set<Pair> calls = ConcurrentHashMap.newKeySet();
    private int passed;
    private String failedTest;
    private Throwable failure;

    private Trial(Fault fault) {
        this.fault = fault;
    }

    /** {@code fault} is null for the application as it is. */
    static Trial of(Fault fault) {
        return of(fault, PurchaseOrdersAppTest.class);
    }

    static Trial of(Fault fault, Class<?> tests) {
        current = new Trial(fault);
        LauncherFactory.create()
                .execute(LauncherDiscoveryRequestBuilder.request()
                        .selectors(DiscoverySelectors.selectClass(tests))
                        .configurationParameter(MethodOrderer.DEFAULT_ORDER_PROPERTY_NAME, CatcherFirst.class.getName())
                        .forExecution()
                        .listeners(current)
                        .cancellationToken(current.stop)
                        .build());
        return current;
    }

    static Trial current() {
        return current;
    }

    Fault fault() {
        return fault;
    }

    void called(Pair pair) {
        calls.add(pair);
    }

    Set<Pair> calls() {
        return calls;
    }

    int passed() {
        return passed;
    }

    String failedTest() {
        return failedTest;
    }

    Throwable failure() {
        return failure;
    }

    @Override
    public void executionFinished(TestIdentifier test, TestExecutionResult result) {
        if (result.getStatus() == TestExecutionResult.Status.SUCCESSFUL) {
            passed += test.isTest() ? 1 : 0;
        } else if (failedTest == null) {
            failedTest = test.getDisplayName();
            failure = result.getThrowable().orElse(null);
            stop.cancel();
        }
    }

    /** Starts with the tests that should find the fault, so that most trials end after one. */
    static final class CatcherFirst implements MethodOrderer {

        @Override
        public void orderMethods(MethodOrdererContext context) {
            String start = current.fault == null ? "" : current.fault.caughtBy();
            context.getMethodDescriptors()
                    .sort(Comparator.comparing((MethodDescriptor method) ->
                                    !method.getDisplayName().startsWith(start))
                            .thenComparing(MethodDescriptor::getDisplayName));
        }
    }
}
