package dev.restory.support.application;

import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;

/** Signs requests in with the claims of a token. Its one implementation is there only where a feature does that. */
public interface Bearers {

    /** Lets the filters take the tokens that it makes. It is called before each request. */
    void prepare(HttpServletRequest request, List<Filter> filters);

    /** A token with these claims, written as JSON. Throws an {@link IllegalArgumentException} if no filter reads JWTs. */
    String tokenWith(String claims);
}
