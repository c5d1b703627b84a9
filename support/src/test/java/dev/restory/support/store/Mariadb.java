package dev.restory.support.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/**
 * A MariaDB server on loopback, started for the first test that asks and stopped with the JVM. With {@code -Dmysqld=<program>}
 * it is MySQL itself.
 */
public final class Mariadb {

    private static final String PASSWORD = UUID.randomUUID().toString();

    private static int port;
    private static int databases;

    private Mariadb() {}

    /** The name of a new and empty database. */
    public static synchronized String newDatabase() {
        try {
            port = port == 0 ? start() : port;
        } catch (IOException e) {
            throw new UncheckedIOException("MariaDB does not start. Is its server installed?", e);
        }
        String name = "test" + ++databases;
        new JdbcTemplate(new DriverManagerDataSource(url("mariadb", "")))
                .execute("create database " + name + " collate utf8mb4_bin");
        return name;
    }

    /** With user and password. The driver is {@code mariadb} or {@code mysql}. */
    public static synchronized String url(String driver, String database) {
        return "jdbc:" + driver + "://127.0.0.1:" + port + "/" + database + "?user=restory&password=" + PASSWORD
                + "&allowPublicKeyRetrieval=true";
    }

    public static boolean isSkipped() {
        return Programs.isSkipped(program());
    }

    private static String program() {
        return System.getProperty("mysqld", "mariadb-install-db");
    }

    private static int start() throws IOException {
        Programs.require(program());
        Path home = Files.createTempDirectory("restory-mariadb");
        String data = "--datadir=" + home.resolve("data");
        String user = "--user=" + System.getProperty("user.name");
        String mysql = System.getProperty("mysqld");
        Programs.run(
                home,
                mysql == null
                        ? List.of("mariadb-install-db", "--no-defaults", data, user, "--skip-test-db")
                        : List.of(mysql, "--no-defaults", data, user, "--initialize-insecure"));
        Path setUp = Files.writeString(
                home.resolve("user.sql"),
                "create user restory@'127.0.0.1' identified by '" + PASSWORD + "';\n"
                        + "grant all on *.* to restory@'127.0.0.1' with grant option;\n");
        int free = Programs.freePort();
        // Debian keeps the server off an ordinary user's PATH.
        Path debian = Path.of("/usr/sbin/mariadbd");
        Programs.serve(
                home,
                "ready for connections",
                mysql != null ? mysql : Files.isExecutable(debian) ? debian.toString() : "mariadbd",
                "--no-defaults",
                data,
                user,
                "--bind-address=127.0.0.1",
                "--port=" + free,
                "--socket=" + home.resolve("socket"),
                "--skip-name-resolve",
                "--loose-mysqlx=off",
                "--innodb-flush-log-at-trx-commit=0",
                "--skip-log-bin",
                "--init-file=" + setUp);
        return free;
    }
}
