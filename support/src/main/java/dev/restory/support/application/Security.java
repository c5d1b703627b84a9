package dev.restory.support.application;

import dev.restory.support.http.SignIn;
import org.springframework.mock.web.MockHttpServletRequest;

/** Signs a request in and gives it a CSRF token. Its one implementation is there only with Spring Security. */
public interface Security {

    /** See {@link dev.restory.support.http.Server#secure}. */
    void secure(MockHttpServletRequest request, SignIn user, boolean withCsrfToken);
}
