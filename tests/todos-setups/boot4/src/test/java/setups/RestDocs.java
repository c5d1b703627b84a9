package setups;

import static org.springframework.restdocs.mockmvc.MockMvcRestDocumentation.document;
import static org.springframework.restdocs.mockmvc.MockMvcRestDocumentation.documentationConfiguration;

import dev.restory.support.application.MockMvcHook;
import org.junit.jupiter.api.TestInfo;
import org.springframework.restdocs.ManualRestDocumentation;
import org.springframework.test.web.servlet.setup.ConfigurableMockMvcBuilder;

/** The recipe of docs/web-layer.md. */
public class RestDocs implements MockMvcHook {

    private final ManualRestDocumentation documentation = new ManualRestDocumentation();

    @Override
    public void customize(ConfigurableMockMvcBuilder<?> builder) {
        builder.apply(documentationConfiguration(documentation));
        builder.alwaysDo(document("{class-name}/{method-name}/{step}"));
    }

    @Override
    public void beforeEach(TestInfo test) {
        documentation.beforeTest(
                test.getTestClass().orElseThrow(),
                test.getTestMethod().orElseThrow().getName());
    }

    @Override
    public void afterEach() {
        documentation.afterTest();
    }
}
