package dev.restory.support.application;

import jakarta.servlet.Filter;
import java.util.function.BiConsumer;
import org.springframework.web.context.WebApplicationContext;

/** Finds the filters that a server would put in front of the application. */
public interface Filters {

    /** Gives each filter in order, ready for use, with its URL patterns; none means every URL. */
    void forEach(WebApplicationContext context, BiConsumer<Filter, String[]> action);
}
