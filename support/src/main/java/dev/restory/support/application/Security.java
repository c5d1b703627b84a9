package dev.restory.support.application;

import dev.restory.support.http.SignIn;
import dev.restory.support.mockmvc.MockMvcServer;
import org.springframework.mock.web.MockHttpServletRequest;

/** Signs a request in and gives it a CSRF token. Its one implementation is there only with Spring Security. */
public interface Security {

    /** See {@link MockMvcServer#secure}. */
    void secure(MockHttpServletRequest request, SignIn user, boolean withCsrfToken);
}
