package dev.restory.bridge;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import org.junit.jupiter.api.Test;

class MockServerTest {

    @Test
    void aBusyPortIsNamedWithTheWayOut() throws IOException {
        try (ServerSocket busy = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            int port = busy.getLocalPort();

            String message = assertThrows(
                            BuildException.class, () -> MockServer.bind("127.0.0.1", port, "-Drestory.port="))
                    .getMessage();

            assertTrue(message.startsWith("cannot listen on 127.0.0.1:" + port), message);
            assertTrue(message.contains("-Drestory.port=0"), message);
        }
    }
}
