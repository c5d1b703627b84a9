package dev.restory.support.mock;

import dev.restory.support.Target;
import dev.restory.support.feature.Background;
import dev.restory.support.store.Store;
import dev.restory.support.store.Table;
import java.time.LocalDateTime;
import java.util.List;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;

/** A mock controller, standing alone. */
public final class MockTarget implements Target {

    private final Mock mock;
    private final MockMvc mockMvc;

    public MockTarget(MockController controller) {
        mock = controller.mock();
        mockMvc = MockMvcBuilders.standaloneSetup(controller).build();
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
}
