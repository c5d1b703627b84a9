package dev.restory.maven;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.maven.plugin.MojoExecutionException;

/**
 * Loads the native library from a copy of its own. The JVM gives one path to only one class loader, and a reactor
 * or a daemon may have several for this plugin.
 *
 * @param folders where the copy may be put, in order of preference
 */
record LibraryLoader(Platform platform, List<Path> folders) {

    /** Loads {@code override}, or the jar's library for the platform if that is null. */
    void load(File override) throws MojoExecutionException {
        byte[] library = override == null ? bundled() : read(override);
        List<String> attempts = new ArrayList<>();
        for (Path folder : folders) {
            try {
                loadCopy(library, folder);
                return;
            } catch (IOException | UnsatisfiedLinkError e) {
                attempts.add("  a copy in " + folder + ": " + e);
            }
        }
        throw new MojoExecutionException("Cannot load " + (override == null ? platform.resource() : override)
                + ". Tried:\n" + String.join("\n", attempts)
                + "\nIf these folders are read-only or mounted noexec, put -Djava.io.tmpdir=<another folder> in"
                + " MAVEN_OPTS. If the library does not suit this system, " + howToBuild());
    }

    private byte[] bundled() throws MojoExecutionException {
        URL resource = LibraryLoader.class.getResource(platform.resource());
        if (resource == null) {
            throw new MojoExecutionException("The plugin has no native library for this platform (looked for "
                    + platform.resource() + " in its jar): " + howToBuild());
        }
        try (InputStream stream = resource.openStream()) {
            return stream.readAllBytes();
        } catch (IOException e) {
            throw new MojoExecutionException("Cannot read " + resource, e);
        }
    }

    private static byte[] read(File override) throws MojoExecutionException {
        try {
            return Files.readAllBytes(override.toPath());
        } catch (IOException e) {
            throw new MojoExecutionException("Cannot read the library that `nativeLibrary` names", e);
        }
    }

    @SuppressWarnings("restricted")
    private void loadCopy(byte[] library, Path folder) throws IOException {
        // Files.createTempFile would start a SecureRandom, which takes longer than most generations.
        String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
        Files.createDirectories(folder);
        File copy = folder.resolve(unique + "-" + platform.libraryName())
                .toAbsolutePath()
                .toFile();
        try {
            Files.write(copy.toPath(), library, StandardOpenOption.CREATE_NEW);
            System.load(copy.getPath());
        } finally {
            // Windows keeps a loaded library locked.
            if (!copy.delete()) {
                copy.deleteOnExit();
            }
        }
    }

    private String howToBuild() {
        return "run `cargo build --release --lib` in Restory's sources, and set `nativeLibrary`"
                + " (-Drestory.nativeLibrary) to target/release/" + platform.libraryName() + ".";
    }
}
