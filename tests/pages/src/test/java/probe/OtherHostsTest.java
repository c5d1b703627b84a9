package probe;

import static org.assertj.core.api.Assertions.assertThat;

import com.example.pages.ProbeController;
import dev.restory.support.application.ApplicationTarget;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The other host is a socket of this test, whose backlog would hold any connection that was made. */
@ResourceLock(ApplicationTarget.LOCK)
class OtherHostsTest {

    @ParameterizedTest
    @ValueSource(
            strings = {"probe.WrongHostsAppTest", "probe.driven.WrongHostsAppTest", "probe.chrome.WrongHostsServerTest"
            })
    void noRequestLeavesTheApplication(String className, @TempDir Path folder) throws IOException {
        Path script = Files.writeString(folder.resolve("script.js"), "document.title = 'The file was read';");
        try (ServerSocketChannel other = ServerSocketChannel.open()) {
            other.bind(new InetSocketAddress("127.0.0.1", 0)).configureBlocking(false);
            int port = other.socket().getLocalPort();
            System.setProperty(ProbeController.PORT, String.valueOf(port));
            System.setProperty(ProbeController.FILE, script.toUri().toString());

            assertThat(Launched.failures(className).values())
                    .hasSize(5)
                    .allMatch(message -> message.contains("which leaves the application; no request was sent"))
                    .anyMatch(message -> message.contains("http://127.0.0.1:" + port + "/link"))
                    .anyMatch(message -> message.contains("http://localhost:" + port + "/link"))
                    .anyMatch(message -> message.contains(port + "/form"))
                    .anyMatch(message -> message.contains(port + "/redirect"))
                    .anyMatch(message -> message.contains(port + "/location"));
            assertThat(other.accept()).isNull();

            // The socket does show a connection when there is one.
            other.configureBlocking(true);
            try (SocketChannel own = SocketChannel.open(other.getLocalAddress());
                    SocketChannel seen = other.accept()) {
                assertThat(seen.getRemoteAddress()).isEqualTo(own.getLocalAddress());
            }
        }
    }
}
