package dev.restory.support.application.csrf;

import dev.restory.support.server.CsrfTokens;
import dev.restory.support.transport.TransportRequest;
import dev.restory.support.transport.TransportResponse;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Predicate;
import org.springframework.context.ApplicationContext;
import org.springframework.core.Ordered;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.security.web.FilterChainProxy;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.csrf.CsrfFilter;
import org.springframework.security.web.csrf.CsrfToken;
import org.springframework.security.web.csrf.CsrfTokenRequestHandler;
import org.springframework.security.web.csrf.DeferredCsrfToken;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.web.util.ServletRequestPathUtils;

/**
 * Hands a token to the tests' client, as a page would, without running a handler. The request that follows passes the
 * application's own check.
 */
public final class CsrfDesk implements Filter, Ordered, CsrfTokens {

    private static final String HEADER = "Restory-Csrf";

    /** After the filters that give a request its session, and before Spring Security's. */
    private static final int ORDER = -101;

    private final String secret = UUID.randomUUID().toString();
    private final ApplicationContext context;

    public CsrfDesk(ApplicationContext context) {
        this.context = context;
    }

    @Override
    public int getOrder() {
        return ORDER;
    }

    private Optional<Filter> checkFor(Predicate<SecurityFilterChain> isChosen) {
        return context.getBeanProvider(FilterChainProxy.class)
                .orderedStream()
                .flatMap(proxy -> proxy.getFilterChains().stream())
                .filter(isChosen)
                .findFirst()
                .flatMap(chain -> chain.getFilters().stream()
                        .filter(CsrfFilter.class::isInstance)
                        .findFirst());
    }

    @Override
    public Map<String, String> headerFor(
            TransportRequest request, Function<Map<String, String>, TransportResponse> get) {
        if (checkFor(chain -> chain.getFilters().stream().anyMatch(CsrfFilter.class::isInstance))
                .isEmpty()) {
            return Map.of();
        }
        List<String> pair = get.apply(Map.of(HEADER, secret)).headers(HEADER);
        return pair.isEmpty() ? Map.of() : Map.of(pair.get(0), pair.get(1));
    }

    @Override
    public void doFilter(ServletRequest sent, ServletResponse answer, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) sent;
        if (!secret.equals(request.getHeader(HEADER))) {
            chain.doFilter(sent, answer);
            return;
        }
        // Path matchers expect the path that the security chain would have parsed by now.
        ServletRequestPathUtils.parseAndCache(request);
        Filter check = checkFor(known -> known.matches(request)).orElse(null);
        if (check != null) {
            check.doFilter(sent, answer, (passed, unused) -> hand(passed, check, (HttpServletResponse) answer));
        }
    }

    /** An application takes the masked token or the plain one in a header, and not both. */
    private static void hand(ServletRequest request, Filter check, HttpServletResponse response) {
        CsrfToken plain = ((DeferredCsrfToken) request.getAttribute(DeferredCsrfToken.class.getName())).get();
        String masked = ((CsrfToken) request.getAttribute(CsrfToken.class.getName())).getToken();
        MockHttpServletRequest trial = new MockHttpServletRequest();
        trial.addHeader(plain.getHeaderName(), masked);
        var reader = (CsrfTokenRequestHandler) ReflectionTestUtils.getField(check, "requestHandler");
        response.addHeader(HEADER, plain.getHeaderName());
        response.addHeader(
                HEADER,
                plain.getToken().equals(reader.resolveCsrfTokenValue(trial, plain)) ? masked : plain.getToken());
    }
}
