package com.example.helpdesk;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/** Runs generated tests on the application with one fault. Spring keeps its context from one run to the next. */
final class Trial {

    private Trial() {}

    /** {@code fault} is null for the application as it is. */
    static TestExecutionSummary of(Fault fault, Predicate<String> testNames) {
        PostDiscoveryFilter wanted = test -> FilterResult.includedIf(testNames.test(test.getDisplayName()));
        SummaryGeneratingListener listener = new SummaryGeneratingListener();
        Planted.current = fault;
        try {
            LauncherFactory.create()
                    .execute(
                            LauncherDiscoveryRequestBuilder.request()
                                    .selectors(DiscoverySelectors.selectClass(HelpdeskAppTest.class))
                                    .filters(wanted)
                                    .build(),
                            listener);
        } finally {
            Planted.current = null;
        }
        return listener.getSummary();
    }

    static List<Fault> faults() {
        return Stream.concat(AccessFaults.all().stream(), InputFaults.all().stream())
                .toList();
    }
}
