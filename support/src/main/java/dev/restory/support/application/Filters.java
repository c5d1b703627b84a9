package dev.restory.support.application;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.springframework.test.web.servlet.setup.ConfigurableMockMvcBuilder;
import org.springframework.web.context.WebApplicationContext;

/** Finds the filters that a server would put in front of the application. */
public interface Filters {

    /** The filters in order, ready for use. */
    List<Mapped> of(WebApplicationContext context);

    /** A filter with its URL patterns, of which none means every URL, and the dispatches that it takes part in. */
    record Mapped(Filter filter, Collection<String> patterns, Set<DispatcherType> dispatches) {

        /** MockMvc itself knows of dispatcher types only from Spring 6.1 on. */
        void addTo(ConfigurableMockMvcBuilder<?> builder) {
            Filter onItsDispatches = (request, response, chain) -> {
                if (dispatches.contains(request.getDispatcherType())) {
                    filter.doFilter(request, response, chain);
                } else {
                    chain.doFilter(request, response);
                }
            };
            builder.addFilter(onItsDispatches, patterns.toArray(String[]::new));
        }
    }
}
