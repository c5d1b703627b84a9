package probe;

import static org.assertj.core.api.Assertions.assertThat;

import dev.restory.support.check.Subjects;
import dev.restory.support.data.Data;
import dev.restory.support.data.Scope;
import dev.restory.support.http.Client;
import dev.restory.support.http.Exchange;
import dev.restory.support.http.Requests;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;

class EndlessStreamTest {

    @Test
    void staysOpenOnceTheEventsSufficeAndEndsWithTheTest() {
        MockMvc mockMvc = MockMvcBuilders.standaloneSetup(new LaterController()).build();
        Client client = new Client(() -> mockMvc, null, false);
        Exchange exchange = client.send(Requests.get("/desk/endless"), "/desk/endless");

        assertThat(Subjects.events()
                        .contains("first")
                        .test(exchange, new Scope(new Data(Map.of()), Scope.clock(), false)))
                .isEmpty();
        assertThat(exchange.request().isAsyncStarted()).isTrue();
        client.close();
        assertThat(exchange.request().isAsyncStarted()).isFalse();
    }
}
