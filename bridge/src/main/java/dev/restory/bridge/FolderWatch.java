package dev.restory.bridge;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Notices a change to any file under a folder. It polls, since the JDK's watcher is slow on macOS and blind on mounts. */
final class FolderWatch {

    private static final long PAUSE_MILLIS = 250;

    private final Path folder;
    private List<String> seen;

    FolderWatch(Path folder) {
        this.folder = folder;
        this.seen = look();
    }

    /** Waits until the folder has changed and is still again, so that a save is whole. False if interrupted. */
    boolean awaitChange() {
        List<String> previous = seen;
        try {
            while (true) {
                Thread.sleep(PAUSE_MILLIS);
                List<String> now = look();
                if (!now.equals(seen) && now.equals(previous)) {
                    seen = now;
                    return true;
                }
                previous = now;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    /** An editor's hidden and backup files do not count, or typing would reset the mock's data. */
    private List<String> look() {
        try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            return files.map(Path::toFile)
                    .filter(file -> file.isFile() && !file.getName().matches("[.#].*|.*~"))
                    .map(file -> file + " " + file.lastModified() + " " + file.length())
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            // A file went while the folder was read; the next look tells.
            return seen == null ? List.of() : seen;
        }
    }
}
