package probe;

import dev.restory.support.browser.real.Programs;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Skips the tests in Chrome where there is none, unless RESTORY_NO_SKIPS is set. */
public final class NeedsChrome implements ExecutionCondition {

    private static final String REASON = "chromedriver is not installed";

    private static boolean isSkipped(String className) {
        try {
            return className.startsWith("probe.chrome.")
                    && !Programs.find("browserDriver", "", "chromedriver").exists();
        } catch (IllegalArgumentException missing) {
            return System.getenv("RESTORY_NO_SKIPS") == null;
        }
    }

    /** For a test that runs a generated class itself. */
    static void assumeFor(String className) {
        Assumptions.assumeFalse(isSkipped(className), REASON);
    }

    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        return isSkipped(context.getTestClass().map(Class::getName).orElse(""))
                ? ConditionEvaluationResult.disabled(REASON)
                : ConditionEvaluationResult.enabled(null);
    }
}
