package probe;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.restory.support.check.Subjects;
import dev.restory.support.http.Client;
import dev.restory.support.http.Exchange;
import dev.restory.support.http.Requests;
import dev.restory.support.mockmvc.MockMvcTransport;
import dev.restory.support.transport.BrowserSettings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;

/** A response cannot make an XPath check open a file or a connection. */
class ExternalEntitiesTest {

    private final MockMvc mockMvc =
            MockMvcBuilders.standaloneSetup(new EchoController()).build();

    @Test
    void aFileIsNotRead(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("private.txt"), "private");

        assertThat(textOf("<!DOCTYPE a [<!ENTITY e SYSTEM '" + file.toUri() + "'>]><a>[&e;]</a>"))
                .isEqualTo("[]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<!DOCTYPE a [<!ENTITY e SYSTEM '%s'>]><a>[&e;]</a>",
                "<!DOCTYPE a [<!ENTITY %% e SYSTEM '%s'> %%e;]><a>[]</a>",
                "<!DOCTYPE a SYSTEM '%s'><a>[]</a>"
            })
    void aServerIsNotCalled(String template) throws IOException {
        AtomicInteger calls = new AtomicInteger();
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        server.createContext("/", call -> {
            calls.incrementAndGet();
            call.sendResponseHeaders(200, -1);
            call.close();
        });
        server.start();
        try {
            assertThat(textOf(template.formatted(
                            "http://127.0.0.1:" + server.getAddress().getPort() + "/e")))
                    .isEqualTo("[]");
            assertThat(calls).hasValue(0);
        } finally {
            server.stop(0);
        }
    }

    private Object textOf(String xml) {
        Exchange exchange = new Client(new MockMvcTransport(() -> mockMvc, null, false), null, BrowserSettings.USUAL)
                .send(Requests.post("/answer").body(xml), "/answer?type=application/xml");
        return Subjects.xpath("/a").valueIn(exchange);
    }
}
