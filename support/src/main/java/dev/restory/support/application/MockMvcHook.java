package dev.restory.support.application;

import org.junit.jupiter.api.TestInfo;
import org.springframework.test.web.servlet.setup.ConfigurableMockMvcBuilder;

/**
 * Adds to the MockMvc of the application's tests: filters, default requests and expectations, REST Docs. A hook is a
 * bean of the application's context, or a class that the setting {@code hooks} names.
 */
public interface MockMvcHook {

    /** Called once, after the application's own filters have been added. */
    void customize(ConfigurableMockMvcBuilder<?> builder);

    default void beforeEach(TestInfo test) {}

    /** Called before each call of a test. */
    default void beforeCall() {}

    default void afterEach() {}
}
