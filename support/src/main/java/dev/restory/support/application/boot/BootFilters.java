package dev.restory.support.application.boot;

import dev.restory.support.application.Filters;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletException;
import java.util.function.BiConsumer;
import org.springframework.boot.web.servlet.AbstractFilterRegistrationBean;
import org.springframework.boot.web.servlet.ServletContextInitializer;
import org.springframework.boot.web.servlet.ServletContextInitializerBeans;
import org.springframework.mock.web.MockFilterConfig;
import org.springframework.web.context.WebApplicationContext;

/** The filters that Boot registers. */
public final class BootFilters implements Filters {

    @Override
    public void forEach(WebApplicationContext context, BiConsumer<Filter, String[]> action) {
        for (ServletContextInitializer initializer : new ServletContextInitializerBeans(context)) {
            if (initializer instanceof AbstractFilterRegistrationBean<?> registration && registration.isEnabled()) {
                action.accept(
                        initialised(registration, context),
                        registration.getUrlPatterns().toArray(String[]::new));
            }
        }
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
