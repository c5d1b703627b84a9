package dev.restory.support.http;

import java.util.Optional;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.test.web.servlet.MockMvc;

/** What answers requests: the mock, or the application. */
public interface Server {

    MockMvc mockMvc();

    /** The application's hook of this type, if it has one. */
    default <T> Optional<T> find(Class<T> type) {
        return Optional.empty();
    }

    /** Makes a request come from a test user, if {@code user} is not null, and gives it a CSRF token if it is to have one. */
    default void secure(MockHttpServletRequest request, SignIn user, boolean withCsrfToken) {}

    /** Whether a form's fields have to be in the request's parameters; a filter may read them from the body instead. */
    default boolean needsParameters(String method) {
        return true;
    }

    /** Null if the server has none. */
    default ErrorPage errorPage() {
        return null;
    }
}
