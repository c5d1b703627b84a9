package dev.restory.support.application.security;

import dev.restory.support.application.Security;
import dev.restory.support.http.SignIn;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.context.ApplicationContext;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextImpl;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.web.FilterChainProxy;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.context.RequestAttributeSecurityContextRepository;
import org.springframework.security.web.context.SecurityContextHolderFilter;
import org.springframework.security.web.context.SecurityContextRepository;
import org.springframework.security.web.csrf.CsrfFilter;
import org.springframework.security.web.csrf.CsrfToken;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.web.util.ServletRequestPathUtils;

/** Works through the application's own security chain, so a project needs no spring-security-test. */
public final class SpringSecurity implements Security {

    private final List<SecurityFilterChain> chains = new ArrayList<>();

    public SpringSecurity(ApplicationContext context) {
        chains.addAll(context.getBeanProvider(FilterChainProxy.class)
                .orderedStream()
                .findFirst()
                .map(FilterChainProxy::getFilterChains)
                .orElseGet(() -> context.getBeanProvider(SecurityFilterChain.class)
                        .orderedStream()
                        .toList()));
    }

    @Override
    public void secure(MockHttpServletRequest request, SignIn user, boolean withCsrfToken) {
        // Path matchers expect the path that the security chain would have parsed by now.
        ServletRequestPathUtils.parseAndCache(request);
        try {
            List<Filter> filters = chains.stream()
                    .filter(chain -> chain.matches(request))
                    .findFirst()
                    .map(SecurityFilterChain::getFilters)
                    .orElse(List.of());
            for (Filter filter : filters) {
                if (user != null && filter instanceof SecurityContextHolderFilter) {
                    signIn(request, user, (SecurityContextRepository)
                            ReflectionTestUtils.getField(filter, "securityContextRepository"));
                } else if (withCsrfToken
                        && filter instanceof CsrfFilter
                        && ((RequestMatcher) ReflectionTestUtils.getField(filter, "requireCsrfProtectionMatcher"))
                                .matches(request)) {
                    addToken(request, filter);
                }
            }
        } finally {
            ServletRequestPathUtils.clearParsedRequestPath(request);
        }
    }

    private static void signIn(MockHttpServletRequest request, SignIn user, SecurityContextRepository repository) {
        // A name with a prefix of its own, such as SCOPE_read or orders:write, is an authority as it stands.
        String[] roles = user.roles().stream()
                .map(role -> role.matches("(ROLE_|SCOPE_|.*:).*") ? role : "ROLE_" + role)
                .toArray(String[]::new);
        User principal = new User(
                user.user(),
                "",
                AuthorityUtils.createAuthorityList(roles.length == 0 ? new String[] {"ROLE_USER"} : roles));
        SecurityContext context = new SecurityContextImpl(
                UsernamePasswordAuthenticationToken.authenticated(principal, null, principal.getAuthorities()));
        repository.saveContext(context, request, new MockHttpServletResponse());
        new RequestAttributeSecurityContextRepository().saveContext(context, request, new MockHttpServletResponse());
    }

    /** Gets a token as a browser does, with a GET in the same session. */
    private static void addToken(MockHttpServletRequest request, Filter csrf) {
        MockHttpServletRequest get =
                new MockHttpServletRequest(request.getServletContext(), "GET", request.getRequestURI()) {
                    @Override
                    public HttpSession getSession(boolean create) {
                        return request.getSession(create);
                    }
                };
        get.setCookies(request.getCookies());
        MockHttpServletResponse response = new MockHttpServletResponse();
        try {
            csrf.doFilter(get, response, (passed, unused) -> {
                CsrfToken token = (CsrfToken) passed.getAttribute(CsrfToken.class.getName());
                if (request.getParameter(token.getParameterName()) == null) {
                    request.addParameter(token.getParameterName(), token.getToken());
                }
            });
        } catch (IOException | ServletException e) {
            throw new IllegalArgumentException("Spring Security gives no CSRF token", e);
        }
        request.setCookies(Stream.of(response.getCookies(), request.getCookies())
                .filter(Objects::nonNull)
                .flatMap(Arrays::stream)
                .toArray(Cookie[]::new));
    }
}
