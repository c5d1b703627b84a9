package dev.restory.support.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.util.FileSystemUtils;

/** A PostgreSQL server on loopback, started for the first test that asks and stopped with the JVM. */
public final class Postgresql {

    public static final String PASSWORD = UUID.randomUUID().toString();

    /** The server will not run as root. */
    private static final boolean ROOT = "root".equals(System.getProperty("user.name"));

    private static int port;
    private static int databases;

    private Postgresql() {}

    /** The URL, with user and password, of a new and empty database. */
    public static synchronized String newDatabase() {
        try {
            port = port == 0 ? start() : port;
        } catch (IOException e) {
            throw new UncheckedIOException("PostgreSQL does not start. Are its server's programs installed?", e);
        }
        String name = "test" + ++databases;
        new JdbcTemplate(new DriverManagerDataSource(url("postgres"))).execute("create database " + name);
        return url(name);
    }

    private static String url(String database) {
        return "jdbc:postgresql://127.0.0.1:" + port + "/" + database + "?user=restory&password=" + PASSWORD;
    }

    public static boolean isSkipped() throws IOException {
        return Programs.isSkipped(find("initdb"));
    }

    private static int start() throws IOException {
        Programs.require(find("initdb"));
        Path home = Files.createTempDirectory("restory-postgresql");
        Files.writeString(home.resolve("password"), PASSWORD);
        if (ROOT) {
            var nobody = home.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody");
            Files.setOwner(home, nobody);
            Files.setOwner(home.resolve("password"), nobody);
        }
        run(
                home,
                "initdb",
                "-D",
                "data",
                "-U",
                "restory",
                "--pwfile=password",
                "-A",
                "scram-sha-256",
                "-E",
                "UTF8",
                "--no-locale",
                "--no-sync");
        int free = Programs.freePort();
        String options = "-h 127.0.0.1 -p " + free + " -c unix_socket_directories= -c fsync=off";
        run(home, "pg_ctl", "start", "-w", "-D", "data", "-l", "log", "-o", options);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(home)));
        return free;
    }

    private static void stop(Path home) {
        try {
            run(home, "pg_ctl", "stop", "-w", "-D", "data", "-m", "immediate");
            FileSystemUtils.deleteRecursively(home);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void run(Path home, String program, String... arguments) throws IOException {
        List<String> command = new ArrayList<>();
        if (ROOT) {
            command.addAll(List.of("setpriv", "--reuid=nobody", "--regid=65534", "--clear-groups"));
        }
        command.add(find(program));
        command.addAll(List.of(arguments));
        Programs.run(home, command);
    }

    /** Debian keeps the server's programs off the PATH. */
    private static String find(String program) throws IOException {
        Path debian = Path.of("/usr/lib/postgresql");
        try (Stream<Path> versions = Files.isDirectory(debian) ? Files.list(debian) : Stream.empty()) {
            return versions.map(version -> version.resolve("bin").resolve(program))
                    .filter(Files::isExecutable)
                    .map(Path::toString)
                    .max(Comparator.naturalOrder())
                    .orElse(program);
        }
    }
}
