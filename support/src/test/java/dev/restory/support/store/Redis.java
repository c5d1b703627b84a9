package dev.restory.support.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;

/** A Redis server on loopback, started for the first test that asks and stopped with the JVM. */
public final class Redis {

    private static int port;

    private Redis() {}

    public static synchronized int port() {
        if (port == 0) {
            try {
                Programs.require("redis-server");
                int free = Programs.freePort();
                Programs.serve(
                        Files.createTempDirectory("restory-redis"),
                        "Ready to accept connections",
                        "redis-server",
                        "--bind",
                        "127.0.0.1",
                        "--port",
                        String.valueOf(free));
                port = free;
            } catch (IOException e) {
                throw new UncheckedIOException("Redis does not start. Is redis-server installed?", e);
            }
        }
        return port;
    }
}
