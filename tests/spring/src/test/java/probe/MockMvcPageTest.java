package probe;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.test.web.servlet.request.MockHttpServletRequestBuilder;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.test.web.servlet.result.MockMvcResultMatchers;

class MockMvcPageTest {

    @ParameterizedTest
    @ValueSource(
            classes = {MockMvcRequestBuilders.class, MockHttpServletRequestBuilder.class, MockMvcResultMatchers.class})
    void everyPublicMethodHasARow(Class<?> type) throws IOException {
        List<String> listed = Files.readAllLines(Path.of(System.getProperty("manual"), "mockmvc.md")).stream()
                .dropWhile(line -> !line.equals("## " + type.getSimpleName()))
                .skip(1)
                .takeWhile(line -> !line.startsWith("## "))
                .filter(line -> line.startsWith("| `"))
                .flatMap(row -> Arrays.stream(row.split("\\|")[1].split("\\W+")))
                .toList();

        assertThat(Arrays.stream(type.getMethods())
                        .filter(method -> method.getDeclaringClass() != Object.class)
                        .map(Method::getName))
                .isNotEmpty()
                .isSubsetOf(listed);
    }
}
