package dev.restory.serve;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Runs last, since a later test would have to start Maven again. */
@Order(Integer.MAX_VALUE)
@DisabledOnOs(OS.WINDOWS)
class StopIT {

    /** The JVM treats SIGTERM as it does Ctrl-C's SIGINT, which a background job's children ignore. */
    @Test
    void aSignalStopsTheServer() throws Exception {
        ServedProject mock = ServedProject.fresh();

        mock.maven.toHandle().destroy();
        mock.maven.waitFor();

        assertThrows(IOException.class, () -> mock.call("GET", "/pos", null));
    }
}
