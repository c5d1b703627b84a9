package dev.restory.bridge;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Notices a change to any file under a folder. It polls, since the JDK's watcher is slow on macOS and blind on mounts. */
final class FolderWatch {

    private static final long PAUSE_MILLIS = 250;

    private final Path folder;
    private Map<Path, String> seen = Map.of();
    private Map<Path, String> previous;

    FolderWatch(Path folder) {
        this.folder = folder;
        seen = look();
        previous = seen;
    }

    /** Waits until the folder has changed. False if interrupted. */
    boolean awaitChange() {
        while (pause(PAUSE_MILLIS)) {
            if (!poll().isEmpty()) {
                return true;
            }
        }
        return false;
    }

    /** False if interrupted. */
    static boolean pause(long millis) {
        try {
            Thread.sleep(millis);
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    /** The files that have come, changed or gone. None until two looks in a row agree, so that a save is whole. */
    Set<Path> poll() {
        Map<Path, String> now = look();
        Set<Path> changed = new TreeSet<>();
        if (now.equals(previous)) {
            changed.addAll(now.keySet());
            changed.addAll(seen.keySet());
            changed.removeIf(file -> Objects.equals(now.get(file), seen.get(file)));
            seen = now;
        }
        previous = now;
        return changed;
    }

    Set<Path> files() {
        return new TreeSet<>(seen.keySet());
    }

    /** An editor's hidden and backup files do not count, or typing would reset the mock's data. */
    private Map<Path, String> look() {
        try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            return files.map(Path::toFile)
                    .filter(file -> file.isFile() && !file.getName().matches("[.#].*|.*~"))
                    .collect(Collectors.toMap(File::toPath, file -> file.lastModified() + " " + file.length()));
        } catch (IOException | UncheckedIOException e) {
            // A file went while the folder was read; the next look tells.
            return seen;
        }
    }
}
