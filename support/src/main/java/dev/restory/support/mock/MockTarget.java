package dev.restory.support.mock;

import dev.restory.support.Target;
import dev.restory.support.data.Data;
import dev.restory.support.feature.Background;
import dev.restory.support.store.Store;
import dev.restory.support.store.Table;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Objects;
import org.springframework.http.ResponseEntity;
import org.springframework.http.converter.ByteArrayHttpMessageConverter;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.setup.ConfigurableMockMvcBuilder;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.test.web.servlet.setup.StandaloneMockMvcBuilder;
import org.springframework.validation.Errors;
import org.springframework.validation.Validator;
import org.springframework.web.cors.CorsUtils;

/** A mock controller, standing alone. */
public final class MockTarget implements Target {

    private final Mock mock;
    private final MockMvc mockMvc;

    public MockTarget(MockController controller) {
        mock = controller.mock();
        // A mock reads its own requests and answers in bytes. The defaults would start Jackson and Bean Validation.
        StandaloneMockMvcBuilder builder = MockMvcBuilders.standaloneSetup(controller)
                .setMessageConverters(new ByteArrayHttpMessageConverter())
                .setValidator(new NoValidator());
        ConfigurableMockMvcBuilder<?> filtered = builder;
        filtered.addFilters(this::answerPreflight);
        mockMvc = builder.build();
    }

    /** Spring MVC keeps a CORS preflight from every controller, and here a case describes it. */
    private void answerPreflight(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        if (!CorsUtils.isPreFlightRequest((HttpServletRequest) request)) {
            chain.doFilter(request, response);
            return;
        }
        ResponseEntity<byte[]> answer = mock.answer((HttpServletRequest) request);
        HttpServletResponse out = (HttpServletResponse) response;
        out.setStatus(answer.getStatusCode().value());
        answer.getHeaders().forEach((name, values) -> values.forEach(value -> out.addHeader(name, value)));
        out.getOutputStream().write(Objects.requireNonNullElse(answer.getBody(), new byte[0]));
    }

    @Override
    public MockMvc mockMvc() {
        return mockMvc;
    }

    @Override
    public void reset(Background background, List<Table> tables, LocalDateTime now) {
        mock.api().startFrom(background, now);
        store().reset(tables);
    }

    @Override
    public Store store() {
        return mock.store();
    }

    @Override
    public void calledAt(Instant instant) {
        mock.api().calledAt(instant);
    }

    @Override
    public Data mockData() {
        return mock.api().data();
    }

    @Override
    public boolean isMock() {
        return true;
    }

    private static final class NoValidator implements Validator {

        @Override
        public boolean supports(Class<?> type) {
            return false;
        }

        @Override
        public void validate(Object target, Errors errors) {}
    }
}
