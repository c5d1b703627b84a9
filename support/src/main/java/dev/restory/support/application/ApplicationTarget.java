package dev.restory.support.application;

import dev.restory.support.Target;
import dev.restory.support.feature.Background;
import dev.restory.support.http.SignIn;
import dev.restory.support.store.Store;
import dev.restory.support.store.Stores;
import dev.restory.support.store.Table;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletException;
import java.net.URI;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.List;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.web.servlet.AbstractFilterRegistrationBean;
import org.springframework.boot.web.servlet.ServletContextInitializer;
import org.springframework.boot.web.servlet.ServletContextInitializerBeans;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.http.HttpHeaders;
import org.springframework.mock.web.MockFilterConfig;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.MvcResult;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.test.web.servlet.setup.DefaultMockMvcBuilder;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.util.ClassUtils;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.filter.FormContentFilter;

/** The application, with its own filters, handlers and converters. */
public final class ApplicationTarget implements Target {

    /** The JUnit resource that the application's tests hold, since they share its store. */
    public static final String LOCK = "dev.restory.application";

    private static final String SECURITY = ApplicationTarget.class.getPackageName() + ".security.SpringSecurity";

    private final WebApplicationContext context;
    private final MockMvc mockMvc;
    private final Security security;
    private boolean readsForms;
    private MockMvc withoutFilters;

    private ApplicationTarget(WebApplicationContext context) {
        this.context = context;
        DefaultMockMvcBuilder builder = MockMvcBuilders.webAppContextSetup(context);
        for (ServletContextInitializer initializer : new ServletContextInitializerBeans(context)) {
            if (initializer instanceof AbstractFilterRegistrationBean<?> registration && registration.isEnabled()) {
                Filter filter = initialised(registration);
                readsForms |= filter instanceof FormContentFilter;
                builder.addFilter(filter, registration.getUrlPatterns().toArray(String[]::new));
            }
        }
        mockMvc = builder.build();
        ClassLoader loader = getClass().getClassLoader();
        security = ClassUtils.isPresent(SECURITY, loader)
                ? (Security) BeanUtils.instantiateClass(
                        ClassUtils.resolveClassName(SECURITY, loader).getConstructors()[0], context)
                : null;
    }

    /** One for each context, and kept in it, so that all features share a MockMvc. */
    public static synchronized Target of(WebApplicationContext context) {
        ConfigurableListableBeanFactory beans = ((ConfigurableApplicationContext) context).getBeanFactory();
        if (!beans.containsSingleton(LOCK)) {
            beans.registerSingleton(LOCK, new ApplicationTarget(context));
        }
        return (Target) beans.getSingleton(LOCK);
    }

    private Filter initialised(AbstractFilterRegistrationBean<?> registration) {
        Filter filter = registration.getFilter();
        MockFilterConfig config = new MockFilterConfig(
                context.getServletContext(), filter.getClass().getName() + System.identityHashCode(filter));
        registration.getInitParameters().forEach(config::addInitParameter);
        try {
            filter.init(config);
            return filter;
        } catch (ServletException e) {
            throw new IllegalStateException("The filter " + filter.getClass().getName() + " does not start", e);
        }
    }

    @Override
    public MockMvc mockMvc() {
        return mockMvc;
    }

    @Override
    public void reset(Background background, List<Table> tables, LocalDateTime now) {
        store().reset(tables);
    }

    @Override
    public Store store() {
        return Stores.of(context);
    }

    @Override
    public boolean isMock() {
        return false;
    }

    @Override
    public void secure(MockHttpServletRequest request, SignIn user, boolean withCsrfToken) {
        if (security != null) {
            security.secure(request, user, withCsrfToken);
        } else if (user != null) {
            throw new IllegalArgumentException(
                    "a test user with roles needs Spring Security, which this project lacks");
        }
    }

    @Override
    public boolean needsParameters(String method) {
        return !readsForms || !List.of("PUT", "PATCH", "DELETE").contains(method);
    }

    /** A servlet container would forward to Boot's error controller, which MockMvc does not do by itself. */
    @Override
    public MockHttpServletResponse errorPage(
            MockHttpServletRequest failed, int status, String message, Throwable cause) {
        if (withoutFilters == null) {
            withoutFilters = MockMvcBuilders.webAppContextSetup(context).build();
        }
        String path =
                context.getEnvironment().resolvePlaceholders("${spring.web.error.path:${server.error.path:/error}}");
        try {
            MvcResult page = withoutFilters
                    .perform(MockMvcRequestBuilders.get(URI.create(path)).with(request -> {
                        request.setDispatcherType(DispatcherType.ERROR);
                        Collections.list(failed.getHeaders(HttpHeaders.ACCEPT))
                                .forEach(type -> request.addHeader(HttpHeaders.ACCEPT, type));
                        Collections.list(failed.getAttributeNames()).stream()
                                .filter(name -> name.endsWith("ErrorAttributes.ERROR"))
                                .forEach(name -> request.setAttribute(name, failed.getAttribute(name)));
                        request.setAttribute(RequestDispatcher.ERROR_STATUS_CODE, status);
                        request.setAttribute(RequestDispatcher.ERROR_REQUEST_URI, failed.getRequestURI());
                        request.setAttribute(RequestDispatcher.ERROR_MESSAGE, message);
                        request.setAttribute(RequestDispatcher.ERROR_EXCEPTION, cause);
                        return request;
                    }))
                    .andReturn();
            return page.getResponse().getStatus() == status ? page.getResponse() : null;
        } catch (Exception e) {
            // The check goes on with the empty response that the application itself gave.
            return null;
        }
    }
}
