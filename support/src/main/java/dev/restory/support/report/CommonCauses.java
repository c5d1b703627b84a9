package dev.restory.support.report;

import dev.restory.support.check.Mishandling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.TestExecutionExceptionHandler;

/** Says once, when the run ends, what many failed tests of invalid requests have in common. */
public final class CommonCauses implements TestExecutionExceptionHandler {

    private static final int FEWEST = 3;

    @Override
    @SuppressWarnings("deprecation") // JUnit 6 has another name for it, which 5 lacks.
    public void handleTestExecutionException(ExtensionContext context, Throwable thrown) throws Throwable {
        if (!(thrown instanceof Mishandling failure)) {
            throw thrown;
        }
        Tally tally = context.getRoot()
                .getStore(ExtensionContext.Namespace.create(CommonCauses.class))
                .getOrComputeIfAbsent(Tally.class, key -> new Tally(), Tally.class);
        String first = tally.add(failure.symptom(), context.getDisplayName());
        throw first == null ? failure : failure.shortened("\n  as in     " + first);
    }

    /** The failures of one run. JUnit closes it, by one interface or the other. */
    @SuppressWarnings("deprecation")
    private static final class Tally implements ExtensionContext.Store.CloseableResource, AutoCloseable {

        private final Map<Mishandling.Symptom, List<String>> tests = new LinkedHashMap<>();

        /** Gives the test that showed the symptom first, or null if this one does. */
        synchronized String add(Mishandling.Symptom symptom, String test) {
            List<String> alike = tests.computeIfAbsent(symptom, key -> new ArrayList<>());
            alike.add(test);
            return alike.size() == 1 ? null : alike.get(0);
        }

        @Override
        public synchronized void close() {
            Map<Integer, List<Mishandling.Symptom>> byStatus = tests.keySet().stream()
                    .collect(Collectors.groupingBy(Mishandling.Symptom::status, TreeMap::new, Collectors.toList()));
            byStatus.forEach(this::report);
            tests.clear();
        }

        private void report(int status, List<Mishandling.Symptom> symptoms) {
            int count = symptoms.stream()
                    .mapToInt(symptom -> tests.get(symptom).size())
                    .sum();
            if (count < FEWEST) {
                return;
            }
            StringBuilder text = new StringBuilder("Restory: " + count
                    + " failed tests have one thing in common: the application answers a changed request with " + status
                    + ".");
            for (Mishandling.Symptom symptom : symptoms) {
                List<String> alike = tests.get(symptom);
                String after = symptom.exception().isEmpty() ? "" : " after " + symptom.exception();
                text.append("\n  " + alike.size() + after + ", such as '" + alike.get(0) + "'");
            }
            System.out.println(text.append("\n  ").append(advice(status)));
        }

        private static String advice(int status) {
            if (status >= 500) {
                return "If an @ExceptionHandler for Exception catches these, let its class extend"
                        + " ResponseEntityExceptionHandler, which gives Spring's own exceptions their 4xx.";
            }
            return status == 401 || status == 403
                    ? "If the security chain guards the error page, permit '/error' or the ERROR dispatch."
                    : "If that is the application's status for an invalid request, say so in the Background.";
        }
    }
}
