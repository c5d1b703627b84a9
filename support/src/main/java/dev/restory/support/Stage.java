package dev.restory.support;

import dev.restory.support.http.Client;
import dev.restory.support.http.Request;
import dev.restory.support.http.Requests;
import dev.restory.support.transport.Address;
import java.lang.reflect.Method;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.TestExecutionExceptionHandler;
import org.junit.platform.commons.support.AnnotationSupport;
import org.springframework.test.context.junit.jupiter.SpringExtension;
import org.springframework.test.web.servlet.MockMvc;

/** The extension behind {@link StartFrom}. It borrows a generated test, and with it that test's context and guards. */
final class Stage
        implements ExecutionCondition,
                BeforeEachCallback,
                AfterEachCallback,
                ParameterResolver,
                TestExecutionExceptionHandler {

    private static final String WEB_CLIENT = "org.htmlunit.WebClient";
    private static final String WEB_DRIVER = "org.openqa.selenium.WebDriver";
    private static final ExtensionContext.Namespace OWN = ExtensionContext.Namespace.create(Stage.class);

    private record Info(
            String getDisplayName, Set<String> getTags, Optional<Class<?>> getTestClass, Optional<Method> getTestMethod)
            implements TestInfo {}

    private static StartFrom settings(ExtensionContext test) {
        return AnnotationSupport.findAnnotation(test.getTestClass(), StartFrom.class)
                .orElseGet(() -> settings(test.getParent().orElseThrow()));
    }

    /** Null outside a test. */
    private static Rehearsal rehearsal(ExtensionContext test) {
        return test.getStore(OWN).get(Rehearsal.class, Rehearsal.class);
    }

    /** It is asked before Spring starts anything. */
    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext test) {
        boolean hasOwnContext =
                AnnotationSupport.findRepeatableAnnotations(test.getTestClass(), ExtendWith.class).stream()
                        .anyMatch(extensions -> List.of(extensions.value()).contains(SpringExtension.class));
        if (hasOwnContext) {
            throw new ExtensionConfigurationException(
                    "A class with @StartFrom runs in the generated tests' context. A context of"
                            + " its own would not be guarded: remove @SpringBootTest, and do not extend the baseClass.");
        }
        return ConditionEvaluationResult.enabled(null);
    }

    @Override
    public void beforeEach(ExtensionContext test) throws Exception {
        Rehearsal rehearsal = new Rehearsal(settings(test).value());
        test.getStore(OWN).put(Rehearsal.class, rehearsal);
        Scenarios scenarios = rehearsal.scenarios();
        scenarios.beginTheRun(
                new Info(test.getDisplayName(), test.getTags(), test.getTestClass(), test.getTestMethod()));
        rehearsal.prepare();
        scenarios.run();
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext test) {
        Class<?> type = parameter.getParameter().getType();
        return rehearsal(test) != null
                && (type == MockMvc.class
                        || type == URI.class
                        || List.of(WEB_CLIENT, WEB_DRIVER).contains(type.getName()));
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext test) {
        Class<?> type = parameter.getParameter().getType();
        Scenarios scenarios = rehearsal(test).scenarios();
        if (type == MockMvc.class) {
            if (scenarios.getClass().getAnnotation(Reported.class).isOnServer()) {
                throw new ParameterResolutionException("a MockMvc would pass the server by: start from the AppTest");
            }
            return scenarios.target().mockMvc();
        }
        String actor = settings(test).actor();
        Client client = rehearsal(test).client(actor);
        Request defaults = rehearsal(test).dressed(Requests.defaults(), actor);
        String chosen = scenarios.browserSettings().name();
        if (type == URI.class) {
            Address home = client.homeWith(defaults);
            return URI.create((List.of("chrome", "firefox").contains(chosen) ? home.withoutTls() : home).base());
        }
        String name = WEB_CLIENT.equals(type.getName()) ? "htmlunit" : "htmlunit".equals(chosen) ? "webdriver" : chosen;
        Object own = client.browser(defaults, name).unwrap();
        if (!type.isInstance(own)) {
            throw new ParameterResolutionException(
                    "an actor has one browser: take a WebClient or a WebDriver, not both");
        }
        return own;
    }

    @Override
    public void handleTestExecutionException(ExtensionContext test, Throwable thrown) throws Throwable {
        throw Screenshots.withPictures(thrown, rehearsal(test).scenarios(), test);
    }

    @Override
    public void afterEach(ExtensionContext test) {
        Optional.ofNullable(rehearsal(test)).map(Rehearsal::scenarios).ifPresent(Scenarios::endTheRun);
    }
}
