package setups;

import dev.restory.support.application.MockMvcHook;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.TestInfo;
import org.springframework.test.web.servlet.setup.ConfigurableMockMvcBuilder;

/** A hook that notes when it is called. */
public class Journal implements MockMvcHook {

    static final List<String> ENTRIES = new ArrayList<>();

    @Override
    public void customize(ConfigurableMockMvcBuilder<?> builder) {
        builder.alwaysDo(
                result -> ENTRIES.add("answered " + result.getResponse().getStatus()));
    }

    @Override
    public void beforeEach(TestInfo test) {
        ENTRIES.add(test.getDisplayName());
    }

    @Override
    public void beforeCall() {
        ENTRIES.add("call");
    }

    @Override
    public void afterEach() {
        ENTRIES.add("end");
    }
}
