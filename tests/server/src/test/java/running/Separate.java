package running;

import com.example.rentit.RentItApplication;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;

/** Starts RentIT in a process of its own, under a context path. */
public abstract class Separate {

    private static Process server;

    @BeforeAll
    static synchronized void start() throws IOException, InterruptedException {
        if (server != null) {
            return;
        }
        File log = new File("target/running.log");
        server = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Dh2.bindAddress=127.0.0.1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        RentItApplication.class.getName(),
                        "--server.port=" + System.getProperty("running.port"),
                        "--server.servlet.context-path=/shop",
                        "--spring.datasource.url=jdbc:h2:file:" + System.getProperty("running.database"),
                        "--spring.datasource.username=" + System.getProperty("restory.jdbcUser"),
                        "--spring.datasource.password=" + System.getProperty("restory.jdbcPassword"),
                        "--spring.jpa.hibernate.ddl-auto=create")
                .redirectErrorStream(true)
                .redirectOutput(log)
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(server::destroy));
        while (!Files.readString(log.toPath()).contains("Started RentItApplication")) {
            if (!server.isAlive()) {
                throw new IllegalStateException(Files.readString(log.toPath()));
            }
            Thread.sleep(100);
        }
    }
}
