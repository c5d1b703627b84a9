package probe;

import static org.assertj.core.api.Assertions.assertThat;

import dev.restory.support.check.Check;
import dev.restory.support.check.Subjects;
import dev.restory.support.data.Data;
import dev.restory.support.data.Scope;
import dev.restory.support.http.Client;
import dev.restory.support.http.Exchange;
import dev.restory.support.http.Requests;
import dev.restory.support.mockmvc.MockMvcTransport;
import dev.restory.support.transport.BrowserSettings;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;

class EventStreamTest {

    private HttpServletRequest request;
    private final MockMvc mockMvc = MockMvcBuilders.standaloneSetup(new LaterController())
            .alwaysDo(result -> request = result.getRequest())
            .build();
    private final Client client =
            new Client(new MockMvcTransport(() -> mockMvc, null, false), null, BrowserSettings.USUAL);
    private final Scope scope = new Scope(new Data(Map.of()), Scope.clock(), false);

    @Test
    void staysOpenOnceTheEventsSufficeAndEndsWithTheTest() {
        Exchange exchange = client.send(Requests.get("/desk/endless"), "/desk/endless");

        assertThat(Subjects.events().contains("first").test(exchange, scope)).isEmpty();
        assertThat(request.isAsyncStarted()).isTrue();
        client.close();
        assertThat(request.isAsyncStarted()).isFalse();
    }

    @Test
    void aCheckThatTheFirstEventFailsShowsTheLaterOnesToo() {
        for (Check check : List.of(
                Subjects.events().not().contains(Map.of("n", 1)),
                Subjects.events().not().exists())) {
            Exchange exchange = client.send(Requests.get("/desk/events"), "/desk/events");

            assertThat(check.test(exchange, scope).orElseThrow().actual()).endsWith("(3 items)");
        }
    }
}
