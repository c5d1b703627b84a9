package dev.restory.support.mock;

import dev.restory.support.Target;
import dev.restory.support.feature.Background;
import dev.restory.support.store.Store;
import dev.restory.support.store.Table;
import java.time.LocalDateTime;
import java.util.List;
import org.springframework.http.converter.ByteArrayHttpMessageConverter;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.validation.Errors;
import org.springframework.validation.Validator;

/** A mock controller, standing alone. */
public final class MockTarget implements Target {

    private final Mock mock;
    private final MockMvc mockMvc;

    public MockTarget(MockController controller) {
        mock = controller.mock();
        // A mock reads its own requests and answers in bytes. The defaults would start Jackson and Bean Validation.
        mockMvc = MockMvcBuilders.standaloneSetup(controller)
                .setMessageConverters(new ByteArrayHttpMessageConverter())
                .setValidator(new NoValidator())
                .build();
    }

    @Override
    public MockMvc mockMvc() {
        return mockMvc;
    }

    @Override
    public void reset(Background background, List<Table> tables, LocalDateTime now) {
        mock.startFrom(background, now);
        store().reset(tables);
    }

    @Override
    public Store store() {
        return mock.store();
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
