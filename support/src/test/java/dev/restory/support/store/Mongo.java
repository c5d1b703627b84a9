package dev.restory.support.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A MongoDB server on loopback, started for the first test that asks and stopped with the JVM. */
public final class Mongo {

    private static int port;

    private Mongo() {}

    public static synchronized int port() {
        try {
            if (port == 0) {
                Programs.require("mongod");
                Path home = Files.createTempDirectory("restory-mongo");
                int free = Programs.freePort();
                Programs.serve(
                        home,
                        "Waiting for connections",
                        "mongod",
                        "--dbpath=" + home,
                        "--bind_ip=127.0.0.1",
                        "--port=" + free,
                        "--nounixsocket");
                port = free;
            }
            return port;
        } catch (IOException e) {
            throw new UncheckedIOException("MongoDB does not start. Is mongod on the PATH?", e);
        }
    }
}
