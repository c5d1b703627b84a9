package dev.restory.support;

import java.lang.reflect.Method;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Skips the tests that are not meant for a class's target. */
public abstract class TargetCondition implements ExecutionCondition {

    /** Why a test is skipped, or null. */
    abstract String objection(Method test);

    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        return context.getTestMethod()
                .map(this::objection)
                .map(ConditionEvaluationResult::disabled)
                .orElseGet(() -> ConditionEvaluationResult.enabled(null));
    }

    /** For the mock's tests. */
    public static final class OnMock extends TargetCondition {

        @Override
        String objection(Method test) {
            return test.isAnnotationPresent(AppOnly.class)
                    ? test.getAnnotation(AppOnly.class).value()
                    : null;
        }
    }

    /** For the application's tests. */
    public static final class OnApplication extends TargetCondition {

        @Override
        String objection(Method test) {
            return test.isAnnotationPresent(MockOnly.class) ? "tagged @mock-only" : null;
        }
    }

    /** For the tests of a server that is already running. */
    public static final class OnRunningServer extends TargetCondition {

        @Override
        String objection(Method test) {
            OutOfReach mark = test.getAnnotation(OutOfReach.class);
            return mark == null ? new OnApplication().objection(test) : mark.value();
        }
    }
}
