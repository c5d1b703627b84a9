package dev.restory.support.application.boot;

import dev.restory.support.application.Filters;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.boot.web.servlet.AbstractFilterRegistrationBean;
import org.springframework.boot.web.servlet.ServletContextInitializer;
import org.springframework.boot.web.servlet.ServletContextInitializerBeans;
import org.springframework.mock.web.MockFilterConfig;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.filter.OncePerRequestFilter;

/** The filters that Boot registers. */
public final class BootFilters implements Filters {

    @Override
    public List<Mapped> of(WebApplicationContext context) {
        List<Mapped> filters = new ArrayList<>();
        for (ServletContextInitializer initializer : new ServletContextInitializerBeans(context)) {
            if (initializer instanceof AbstractFilterRegistrationBean<?> registration
                    && registration.isEnabled()
                    && !isForAnotherServlet(registration)) {
                filters.add(new Mapped(
                        initialised(registration, context), registration.getUrlPatterns(), dispatches(registration)));
            }
        }
        return filters;
    }

    private static boolean isForAnotherServlet(AbstractFilterRegistrationBean<?> registration) {
        Set<String> servlets = new HashSet<>(registration.getServletNames());
        registration.getServletRegistrationBeans().forEach(servlet -> servlets.add(servlet.getServletName()));
        return registration.getUrlPatterns().isEmpty()
                && !servlets.isEmpty()
                && Collections.disjoint(servlets, Set.of("dispatcherServlet", "*"));
    }

    /** Boot tells them only from 3.2 on. */
    private static Set<DispatcherType> dispatches(AbstractFilterRegistrationBean<?> registration) {
        if (ReflectionTestUtils.getField(registration, "dispatcherTypes") instanceof Set<?> stated
                && !stated.isEmpty()) {
            return stated.stream().map(DispatcherType.class::cast).collect(Collectors.toSet());
        }
        return registration.getFilter() instanceof OncePerRequestFilter
                ? EnumSet.allOf(DispatcherType.class)
                : EnumSet.of(DispatcherType.REQUEST);
    }

    private static Filter initialised(AbstractFilterRegistrationBean<?> registration, WebApplicationContext context) {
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
}
