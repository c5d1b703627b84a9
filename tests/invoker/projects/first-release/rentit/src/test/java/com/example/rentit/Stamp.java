package com.example.rentit;

import dev.restory.support.application.MockMvcHook;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.TestInfo;
import org.springframework.stereotype.Component;
import org.springframework.test.web.servlet.setup.ConfigurableMockMvcBuilder;

@Component
class Stamp implements MockMvcHook {

    final List<String> events = new ArrayList<>();

    @Override
    public void customize(ConfigurableMockMvcBuilder<?> builder) {
        Filter stamp = (request, response, chain) -> {
            ((HttpServletResponse) response).setHeader("X-Stamp", "seen");
            chain.doFilter(request, response);
        };
        builder.addFilter(stamp, "/*");
    }

    @Override
    public void beforeEach(TestInfo test) {
        events.add(test.getDisplayName());
    }

    @Override
    public void beforeCall() {
        events.add("call");
    }

    @Override
    public void afterEach() {
        events.clear();
    }
}
