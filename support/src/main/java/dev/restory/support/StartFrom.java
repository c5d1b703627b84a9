package dev.restory.support;

import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.parallel.ResourceLock;

/**
 * Starts each test of a hand-written class from a feature's Background. A test may take a {@code MockMvc}, an HtmlUnit
 * {@code WebClient}, a {@code WebDriver}, and the {@code URI} at which those browsers find the application.
 *
 * <pre>{@code
 * @StartFrom(BrowsingAppTest.class)
 * class WorkshopsTest {
 *     @Test
 *     void listsThem(WebDriver driver, URI home) {
 *         driver.get(home + "/workshops");
 *     }
 * }
 * }</pre>
 */
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@ExtendWith(Stage.class)
@ResourceLock("dev.restory.application")
public @interface StartFrom {

    /** A generated test class. It gives the Background and what is called: the application, its server or the mock. */
    Class<?> value();

    /** The actor whose sign-in and request defaults the browser has. */
    String actor() default "visitor";
}
