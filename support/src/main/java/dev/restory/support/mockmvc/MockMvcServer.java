package dev.restory.support.mockmvc;

import dev.restory.support.http.SignIn;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.test.web.servlet.MockMvc;

/** A MockMvc, and what a servlet container would do around it. */
public interface MockMvcServer {

    /** The request attribute that says that the application called {@code sendError}. */
    String SENT_ERROR = MockMvcServer.class.getName() + ".sentError";

    MockMvc mockMvc();

    /** Makes a request come from a test user, if {@code user} is not null, and gives it a CSRF token if it is to have one. */
    default void secure(MockHttpServletRequest request, SignIn user, boolean withCsrfToken) {}

    /** Is told of each request once the application has had it. */
    default void served(MockHttpServletRequest request) {}

    /** Whether a form's fields have to be in the request's parameters; a filter may read them from the body instead. */
    default boolean needsParameters(String method) {
        return true;
    }

    /** What a real server sends after {@code sendError} or an exception, or null if it adds nothing. */
    default MockHttpServletResponse errorPage(
            MockHttpServletRequest failed, int status, String message, Throwable cause) {
        return null;
    }

    /** Whether the error page may have another status or other headers. If not, it is asked only for its body. */
    default boolean errorPageMayChangeTheAnswer() {
        return true;
    }
}
