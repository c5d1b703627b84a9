package dev.restory.support.guard;

import java.util.Arrays;
import java.util.stream.Stream;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;

/** Whether Boot's {@code @AutoConfigureTestDatabase} will put an embedded database in place of the configured one. */
final class ReplacedDatabase {

    private ReplacedDatabase() {}

    /** Boot sets no property for the annotation's default, and before any bean exists only its imports name the test. */
    static boolean isIn(ConfigurableApplicationContext context) {
        ConfigurableListableBeanFactory beans = context.getBeanFactory();
        return !context.getEnvironment()
                        .getProperty("spring.test.database.replace", "")
                        .equalsIgnoreCase("none")
                && Arrays.stream(beans.getBeanDefinitionNames())
                        .map(beans::getBeanDefinition)
                        .flatMap(bean ->
                                Stream.of("testClassName", "testClassNames").map(bean::getAttribute))
                        .flatMap(names ->
                                names instanceof Object[] several ? Arrays.stream(several) : Stream.ofNullable(names))
                        .anyMatch(name ->
                                isAnnotated(ClassUtils.resolveClassName(name.toString(), context.getClassLoader())));
    }

    private static boolean isAnnotated(Class<?> test) {
        return test != null
                && (MergedAnnotations.from(test, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY).stream()
                                .anyMatch(
                                        found -> found.getType().getSimpleName().equals("AutoConfigureTestDatabase"))
                        || isAnnotated(test.getEnclosingClass()));
    }
}
