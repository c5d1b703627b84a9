package dev.restory.bridge;

import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** The start of the mock's jar. Of this package it may use only what {@link MockJar} copies there. */
public final class MockMain {

    static final String ENTRY = "dev.restory.served.Served";

    private static final String USAGE =
            "Usage: java -jar mock.jar [--port 8080] [--host 127.0.0.1] [--allowed-origin https://*.example.com]...";

    private MockMain() {}

    public static void main(String[] arguments) throws ReflectiveOperationException {
        Map<String, String> options = new HashMap<>(Map.of("--port", "8080", "--host", "127.0.0.1"));
        List<String> origins = new ArrayList<>();
        var words = Stream.of(arguments)
                .flatMap(word -> Stream.of(word.split("=", 2)))
                .iterator();
        while (words.hasNext()) {
            String name = words.next();
            if ("--allowed-origin".equals(name) && words.hasNext()) {
                origins.add(words.next());
            } else if (!words.hasNext() || options.replace(name, words.next()) == null) {
                fail(name + " is no option, or lacks its value.\n" + USAGE);
            }
        }
        if (!options.get("--port").matches("[0-9]{1,5}")) {
            fail("The port must be a number.\n" + USAGE);
        }
        System.setProperty("slf4j.internal.verbosity", "ERROR");
        try {
            MockServer server =
                    MockServer.bind(options.get("--host"), Integer.parseInt(options.get("--port")), "--port ");
            server.serve(handler(MockMain.class.getClassLoader(), origins, System.out::println, MockMain::resource));
            System.out.println("Serving the mock at " + server.url());
        } catch (BuildException e) {
            fail(e.getMessage());
        }
    }

    private static void fail(String message) {
        System.err.println(message);
        System.exit(2);
    }

    static HttpHandler handler(
            ClassLoader loader, List<String> origins, Consumer<String> log, Function<String, byte[]> reports)
            throws ReflectiveOperationException {
        return (HttpHandler) loader.loadClass(ENTRY)
                .getMethod("handler", List.class, Consumer.class, Function.class)
                .invoke(null, origins, log, reports);
    }

    static byte[] resource(String name) {
        try (InputStream in = MockMain.class.getClassLoader().getResourceAsStream(name)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
