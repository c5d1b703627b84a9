package dev.restory.support.application;

import dev.restory.support.mockmvc.MockMvcServer;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.springframework.http.HttpHeaders;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.setup.DefaultMockMvcBuilder;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Forwards a failed request to Boot's error page as Tomcat does: through the filters that are mapped for errors. Spring
 * Security is one of them, and answers 401 where the caller may not see that page.
 */
final class ErrorDispatch {

    private static final String RESPONSE = ErrorDispatch.class.getName() + ".response";

    /**
     * The outermost filter of every request. Nothing else tells {@code sendError} from an empty answer, or keeps the
     * headers that were set before an exception.
     */
    static final Filter WATCH = (request, response, chain) -> {
        request.setAttribute(RESPONSE, response);
        chain.doFilter(request, new HttpServletResponseWrapper((HttpServletResponse) response) {
            @Override
            public void sendError(int status) throws IOException {
                request.setAttribute(MockMvcServer.SENT_ERROR, true);
                super.sendError(status);
            }

            @Override
            public void sendError(int status, String message) throws IOException {
                request.setAttribute(MockMvcServer.SENT_ERROR, true);
                super.sendError(status, message);
            }
        });
    };

    /** What Spring keeps in a request for one dispatch, and what describes the body that the page replaces. */
    private static final Pattern OF_ONE_DISPATCH =
            Pattern.compile("org\\.springframework\\.(test|web\\.(servlet|util|context\\.request\\.async))\\..*");

    private static final Pattern OF_THE_BODY = Pattern.compile("(?i)content-(type|length|encoding)");

    private final WebApplicationContext context;
    private final boolean isRegistered;
    private final List<Filters.Mapped> filters;
    private final boolean mayChangeTheAnswer;
    private MockMvc mockMvc;

    ErrorDispatch(WebApplicationContext context, List<Filters.Mapped> all) {
        this.context = context;
        this.isRegistered = context.containsBean("errorPageCustomizer");
        this.filters = all.stream()
                .filter(mapped -> isRegistered && mapped.dispatches().contains(DispatcherType.ERROR))
                .toList();
        this.mayChangeTheAnswer = isRegistered
                && (!context.containsBean("basicErrorController")
                        || filters.stream().map(Filters.Mapped::filter).anyMatch(ErrorDispatch::mayInterfere));
    }

    private static boolean mayInterfere(Filter filter) {
        return !(filter instanceof OncePerRequestFilter)
                || !filter.getClass().getName().matches("org\\.springframework\\.(web|boot)\\..*");
    }

    boolean mayChangeTheAnswer() {
        return mayChangeTheAnswer;
    }

    /** Null where the response stays as it is. */
    MockHttpServletResponse render(MockHttpServletRequest failed, int status, String message, Throwable thrown) {
        MockHttpServletResponse page;
        try {
            page = mockMvc()
                    .perform(servletContext -> forwarded(failed, status, message, thrown))
                    .andReturn()
                    .getResponse();
        } catch (Exception e) {
            // A server whose error page fails sends the status alone.
            return null;
        }
        if (!mayChangeTheAnswer && page.getStatus() != status) {
            return null;
        }
        HttpServletResponse begun = failed.getAttribute(RESPONSE) instanceof HttpServletResponse kept
                ? kept
                : new MockHttpServletResponse();
        for (String name : begun.getHeaderNames()) {
            List<String> own = page.getHeaders(name);
            begun.getHeaders(name).stream()
                    .filter(value -> !OF_THE_BODY.matcher(name).matches()
                            && (own.isEmpty() || HttpHeaders.SET_COOKIE.equalsIgnoreCase(name)))
                    .forEach(value -> page.addHeader(name, value));
        }
        return page;
    }

    /** Its own, since the expectations of a hook are not meant for the error page. */
    private synchronized MockMvc mockMvc() {
        if (mockMvc == null) {
            DefaultMockMvcBuilder builder = MockMvcBuilders.webAppContextSetup(context);
            Filter withTheStatus = (request, response, chain) -> {
                ((HttpServletResponse) response)
                        .setStatus((Integer) request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE));
                chain.doFilter(request, response);
            };
            new Filters.Mapped(withTheStatus, List.of(), Set.of(DispatcherType.ERROR)).addTo(builder);
            filters.forEach(mapped -> mapped.addTo(builder));
            mockMvc = builder.build();
        }
        return mockMvc;
    }

    private MockHttpServletRequest forwarded(
            MockHttpServletRequest failed, int status, String message, Throwable thrown) {
        String path =
                context.getEnvironment().resolvePlaceholders("${spring.web.error.path:${server.error.path:/error}}");
        // From Servlet 6.1 on, which added this constant, the error page is always a GET.
        boolean keepsMethod = ReflectionUtils.findField(RequestDispatcher.class, "ERROR_METHOD") == null;
        MockHttpServletRequest request =
                new MockHttpServletRequest(
                        context.getServletContext(),
                        keepsMethod ? failed.getMethod() : "GET",
                        failed.getContextPath() + failed.getServletPath() + path) {
                    @Override
                    public HttpSession getSession(boolean create) {
                        return failed.getSession(create);
                    }
                };
        request.setDispatcherType(DispatcherType.ERROR);
        request.setContextPath(failed.getContextPath());
        request.setServletPath(failed.getServletPath());
        request.setPathInfo(path);
        request.setQueryString(failed.getQueryString());
        request.setParameters(failed.getParameterMap());
        request.setCookies(failed.getCookies());
        for (String name : Collections.list(failed.getHeaderNames())) {
            if (!OF_THE_BODY.matcher(name).matches() && !HttpHeaders.COOKIE.equalsIgnoreCase(name)) {
                Collections.list(failed.getHeaders(name)).forEach(value -> request.addHeader(name, value));
            }
        }
        Collections.list(failed.getAttributeNames()).stream()
                .filter(name -> !OF_ONE_DISPATCH.matcher(name).matches())
                .forEach(name -> request.setAttribute(name, failed.getAttribute(name)));
        request.setAttribute(RequestDispatcher.ERROR_STATUS_CODE, status);
        request.setAttribute(RequestDispatcher.ERROR_REQUEST_URI, failed.getRequestURI());
        request.setAttribute(RequestDispatcher.ERROR_MESSAGE, message);
        request.setAttribute(RequestDispatcher.ERROR_EXCEPTION, thrown);
        return request;
    }
}
