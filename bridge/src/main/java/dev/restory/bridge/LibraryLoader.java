package dev.restory.bridge;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Loads the native library from a copy of its own. The JVM gives one path to only one class loader, and a reactor
 * or a daemon may have several for this plugin.
 *
 * @param folders where the copy may be put, in order of preference
 */
record LibraryLoader(Platform platform, List<Path> folders) {

    private static final int BUFFER_BYTES = 1 << 17;
    private static final long SETTLED_MILLIS = 60_000;

    /** Loads {@code override}, or the jar's library for the platform if that is null. */
    void load(File override) throws BuildException {
        URL library = override == null ? bundled() : given(override);
        List<String> attempts = new ArrayList<>();
        for (Path folder : folders) {
            try {
                removeEarlierCopies(folder);
                loadCopy(library, folder);
                return;
            } catch (IOException | UnsatisfiedLinkError e) {
                attempts.add("  a copy in " + folder + ": " + e);
            }
        }
        throw BuildException.internal("Cannot load " + (override == null ? platform.resource() : override)
                + ". Tried:\n" + String.join("\n", attempts)
                + "\nIf these folders are read-only or mounted noexec, put -Djava.io.tmpdir=<another folder> in"
                + " MAVEN_OPTS. If the library does not suit this system, " + howToBuild());
    }

    /** Windows lets no build delete the copy that it has loaded. A new one may be about to be loaded by another build. */
    private void removeEarlierCopies(Path folder) {
        if (!"windows".equals(platform.system())) {
            return;
        }
        for (File file : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
            if (file.getName().matches("[0-9a-f]{1,16}-restory\\.dll")
                    && System.currentTimeMillis() - file.lastModified() > SETTLED_MILLIS) {
                // One that is still loaded stays for a later build.
                file.delete();
            }
        }
    }

    private URL bundled() throws BuildException {
        URL resource = LibraryLoader.class.getResource(platform.resource());
        if (resource == null) {
            throw BuildException.internal("The plugin has no native library for this platform (looked for "
                    + platform.resource() + " in its jar): " + howToBuild());
        }
        return resource;
    }

    private static URL given(File override) throws BuildException {
        try {
            URL url = override.toURI().toURL();
            new FileInputStream(override).close();
            return url;
        } catch (IOException e) {
            throw BuildException.internal("Cannot read the library that `nativeLibrary` names", e);
        }
    }

    @SuppressWarnings("restricted")
    private void loadCopy(URL library, Path folder) throws IOException {
        // Files.createTempFile would start a SecureRandom, which takes longer than most generations.
        String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
        Files.createDirectories(folder);
        File copy = folder.resolve(unique + "-" + platform.libraryName())
                .toAbsolutePath()
                .toFile();
        try {
            copy(library, copy.toPath());
            System.load(copy.getPath());
        } finally {
            // Windows keeps a loaded library locked.
            if (!copy.delete()) {
                copy.deleteOnExit();
            }
        }
    }

    /** The JDK's own copying takes hundreds of small steps, which are slow before the JIT has seen them. */
    private static void copy(URL library, Path target) throws IOException {
        try (InputStream from = library.openStream();
                OutputStream to = Files.newOutputStream(target, StandardOpenOption.CREATE_NEW)) {
            byte[] buffer = new byte[BUFFER_BYTES];
            for (int count = from.read(buffer); count >= 0; count = from.read(buffer)) {
                to.write(buffer, 0, count);
            }
        }
    }

    private String howToBuild() {
        return "run `cargo build --release --lib` in Restory's sources, and set `nativeLibrary`"
                + " (-Drestory.nativeLibrary) to target/release/" + platform.libraryName() + ".";
    }
}
