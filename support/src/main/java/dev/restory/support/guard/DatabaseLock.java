package dev.restory.support.guard;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;

/**
 * Lets one JVM at a time use a database, such as one of Surefire's forks. The lock is held until the JVM ends, since a
 * cached context may drop its schema as late as that, and the operating system frees it however the JVM ends.
 */
final class DatabaseLock {

    /** A channel that was collected would give up its lock. */
    private static final Map<String, FileChannel> HELD = new HashMap<>();

    private DatabaseLock() {}

    static synchronized void take(String address, String shown) {
        if (HELD.containsKey(address)) {
            return;
        }
        byte[] key = (System.getProperty("user.name") + " " + address).getBytes(StandardCharsets.UTF_8);
        Path file = Path.of(System.getProperty("java.io.tmpdir"), "restory-" + UUID.nameUUIDFromBytes(key) + ".lock");
        try {
            FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            await(channel, shown);
            HELD.put(address, channel);
        } catch (IOException e) {
            throw new UncheckedIOException("Restory cannot lock " + file + " to keep other tests off " + shown, e);
        }
    }

    private static void await(FileChannel channel, String shown) throws IOException {
        try {
            if (channel.tryLock() == null) {
                System.err.println("Restory is waiting for another JVM's tests to finish with " + shown);
                channel.lock();
            }
        } catch (OverlappingFileLockException heldUnderAnotherClassLoader) {
            return;
        }
    }
}
