package dev.restory.support.http;

import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;

/** What a servlet container does after {@code sendError} or an exception, and MockMvc leaves out. */
public interface ErrorPage {

    /** The request attribute that says that the application called {@code sendError}. */
    String SENT_ERROR = ErrorPage.class.getName() + ".sent";

    /** Whether it may answer with another status or other headers. If not, it is asked only once its body is needed. */
    boolean mayChangeTheAnswer();

    /** What the client gets in place of {@code response}. {@code thrown} is what nothing handled, or null. */
    MockHttpServletResponse render(MockHttpServletRequest failed, MockHttpServletResponse response, Throwable thrown);
}
