package dev.restory.bridge;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** An HTTP server whose handler can be replaced while it runs. */
final class MockServer implements AutoCloseable {

    private static final int BACKLOG = 256;

    private final HttpServer server;
    private final String host;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private volatile HttpHandler handler;

    private MockServer(HttpServer server, String host) {
        this.server = server;
        this.host = host;
        server.setExecutor(threads);
        server.createContext("/", exchange -> handler.handle(exchange));
    }

    /** Takes the port at once, so that a busy one is reported before the mock is compiled. */
    static MockServer bind(String host, int port, String portOption) throws BuildException {
        // The server writes a response in two parts, and Nagle's algorithm would hold the second back for 40 ms.
        System.getProperties().putIfAbsent("sun.net.httpserver.nodelay", "true");
        try {
            return new MockServer(HttpServer.create(new InetSocketAddress(host, port), BACKLOG), host);
        } catch (IOException | IllegalArgumentException e) {
            throw new BuildException("cannot listen on " + host + ":" + port + " (" + e.getMessage()
                    + "): choose another port with " + portOption + "8081, or let " + portOption + "0 pick a free one");
        }
    }

    void serve(HttpHandler next) {
        boolean isFirst = handler == null;
        handler = next;
        if (isFirst) {
            server.start();
        }
    }

    String url() {
        return "http://" + (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host) + ":"
                + server.getAddress().getPort();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
