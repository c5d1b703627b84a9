package dev.restory.support.application.security;

import dev.restory.support.application.Adapters;
import dev.restory.support.application.Bearers;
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
import org.springframework.http.HttpHeaders;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextImpl;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.security.core.userdetails.UserDetailsService;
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

    /** A project has it only if a feature signs in with claims. */
    private static final String BEARERS = Bearers.class.getPackageName() + ".jwt.ClaimedTokens";

    private final List<SecurityFilterChain> chains = new ArrayList<>();

    private final ApplicationContext context;
    private final Bearers bearers;

    public SpringSecurity(ApplicationContext context) {
        this.context = context;
        bearers = Adapters.create(BEARERS, Bearers.class).orElse(null);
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
            if (bearers != null) {
                chains.forEach(chain -> bearers.prepare(request, chain.getFilters()));
            }
            boolean hasClaims = user != null && user.claims() != null;
            if (hasClaims && request.getHeader(HttpHeaders.AUTHORIZATION) == null) {
                request.addHeader(HttpHeaders.AUTHORIZATION, "Bearer " + bearers.tokenWith(user.claims()));
            }
            for (Filter filter : filters) {
                if (user != null && !hasClaims && filter instanceof SecurityContextHolderFilter) {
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

    private UserDetails loaded(String name) {
        UserDetailsService users =
                context.getBeanProvider(UserDetailsService.class).getIfUnique();
        if (users == null) {
            throw new IllegalArgumentException(
                    "'signs in as the user' needs one UserDetailsService, and the application has "
                            + context.getBeanNamesForType(UserDetailsService.class).length);
        }
        try {
            return Objects.requireNonNull(users.loadUserByUsername(name), "it gave null");
        } catch (RuntimeException e) {
            throw new IllegalArgumentException(
                    "the application's UserDetailsService does not load '" + name + "': " + e.getMessage(), e);
        }
    }

    private void signIn(MockHttpServletRequest request, SignIn user, SecurityContextRepository repository) {
        // A name with a prefix of its own, such as SCOPE_read or orders:write, is an authority as it stands.
        String[] roles = user.roles().stream()
                .map(role -> role.matches("(ROLE_|SCOPE_|.*:).*") ? role : "ROLE_" + role)
                .toArray(String[]::new);
        UserDetails principal = user.isLoaded()
                ? loaded(user.user())
                : new User(
                        user.user(),
                        "",
                        AuthorityUtils.createAuthorityList(roles.length == 0 ? new String[] {"ROLE_USER"} : roles));
        SecurityContext signedIn = new SecurityContextImpl(
                UsernamePasswordAuthenticationToken.authenticated(principal, null, principal.getAuthorities()));
        repository.saveContext(signedIn, request, new MockHttpServletResponse());
        new RequestAttributeSecurityContextRepository().saveContext(signedIn, request, new MockHttpServletResponse());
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
