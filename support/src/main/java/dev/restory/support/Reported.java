package dev.restory.support;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.extension.ExtendWith;

/** Has a generated test class write its results into the report, and say which routes no test reached. */
@Retention(RetentionPolicy.RUNTIME)
@java.lang.annotation.Target(ElementType.TYPE)
@ExtendWith(Recorder.class)
public @interface Reported {

    /** What the report knows this version of the feature by. */
    String feature();

    /** The report's folder, from that of the compiled tests. */
    String folder() default "../restory";

    /** Whether the class tests a real server. */
    boolean isOnServer() default false;

    /** How many tests the class has. */
    int tests() default 0;

    /** How many classes test the application; 0 for a class that tests the mock or a server. */
    int classes() default 0;

    boolean failsOnUndescribedRoutes() default false;

    String[] exceptedRoutes() default {};
}
