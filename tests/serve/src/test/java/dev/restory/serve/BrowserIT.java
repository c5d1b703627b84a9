package dev.restory.serve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.net.httpserver.HttpServer;
import java.io.File;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BrowserIT {

    @Test
    void aPageWalksAnOrderToItsCloseByLinksAlone() throws Exception {
        Optional<Path> chromium = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> Path.of(folder, "chromium"))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(chromium.isPresent() || System.getenv("RESTORY_NO_SKIPS") != null, "chromium is not installed");
        ServedProject mock = ServedProject.fresh();
        byte[] page = Files.readAllBytes(ServedProject.RESOURCES.resolve("walk.html"));
        HttpServer site = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        site.createContext("/", exchange -> {
            try (exchange) {
                exchange.getResponseHeaders().set("Content-Type", "text/html");
                exchange.sendResponseHeaders(200, page.length);
                exchange.getResponseBody().write(page);
            }
        });
        site.start();
        try {
            String url = "http://localhost:" + site.getAddress().getPort() + "/?entry=" + mock.url + "/pos";

            String shown = show(chromium.orElseThrow(), url, mock.folder);

            assertTrue(shown.contains(">PENDING;REJECTED;PENDING;OPEN;CLOSED;self;<"), shown);
            assertEquals("CLOSED", mock.get("/pos/2").path("poStatus").asText());
        } finally {
            site.stop(0);
        }
    }

    private static String show(Path chromium, String url, Path folder) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                chromium.toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("chromium"),
                "--virtual-time-budget=30000",
                "--dump-dom"));
        if ("root".equals(System.getProperty("user.name"))) {
            // Chromium does not start as root with its sandbox.
            command.add("--no-sandbox");
        }
        command.add(url);
        Path dom = folder.resolve("dom.html");
        Path log = folder.resolve("chromium.log");
        Process browser = new ProcessBuilder(command)
                .redirectOutput(dom.toFile())
                .redirectError(log.toFile())
                .start();
        try {
            assertEquals(0, browser.waitFor(), "Chromium failed: see " + log);
            return Files.readString(dom);
        } finally {
            browser.destroy();
        }
    }
}
