package dev.restory.bridge;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LibraryLoaderTest {

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "Linux, amd64, native/linux-x86_64/librestory.so",
        "Linux, aarch64, native/linux-aarch64/librestory.so",
        "Mac OS X, x86_64, native/macos-x86_64/librestory.dylib",
        "Windows 11, amd64, native/windows-x86_64/restory.dll",
        "FreeBSD, amd64, native/FreeBSD-x86_64/librestory.so"
    })
    void eachPlatformHasAFolder(String system, String processor, String resource) {
        assertEquals(resource, Platform.of(system, processor).resource());
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "a loaded library cannot be deleted")
    void movesOnFromAFolderThatFailsAndLeavesNoCopy() throws Exception {
        Path usable = folder.resolve("with spaces");

        new LibraryLoader(Platform.current(), List.of(unusable("first"), usable)).load(null);

        assertArrayEquals(new String[0], usable.toFile().list());
    }

    @Test
    void muslIsAPlatformOfItsOwn() {
        Platform linux = Platform.of("Linux", "amd64");

        assertEquals(
                "native/linux-musl-x86_64/librestory.so",
                linux.running("7f r-xp /lib/ld-musl-x86_64.so.1").resource());
        assertEquals(linux, linux.running("7f r-xp /usr/lib/x86_64-linux-gnu/libc.so.6"));
    }

    @Test
    void onWindowsTheCopiesOfEarlierBuildsAreRemoved() throws IOException {
        for (String name : List.of("1f2e-restory.dll", "my-restory.dll", "broken")) {
            Files.createFile(folder.resolve(name)).toFile().setLastModified(0);
        }
        Files.createFile(folder.resolve("3c4d-restory.dll"));

        failure(
                new LibraryLoader(Platform.of("Windows 11", "amd64"), List.of(folder)),
                folder.resolve("broken").toFile());

        assertEquals(
                Set.of("my-restory.dll", "broken", "3c4d-restory.dll"),
                Set.of(folder.toFile().list()));
    }

    @Test
    void listsEveryFolderThatItTried() throws IOException {
        List<Path> folders = List.of(unusable("first"), unusable("second"));

        String message = failure(new LibraryLoader(Platform.current(), folders), null);

        assertContains(message, "a copy in " + folders.get(0), "a copy in " + folders.get(1), "-Djava.io.tmpdir");
    }

    @Test
    void saysHowToBuildForAPlatformThatTheJarLacks() {
        String message = failure(new LibraryLoader(Platform.of("Plan9", "mips"), List.of(folder)), null);

        assertContains(message, "native/Plan9-mips/librestory.so", "cargo build", "restory.nativeLibrary");
    }

    @Test
    void doesNotFallBackFromAnOverrideThatIsMissing() {
        File override = folder.resolve("missing.so").toFile();

        assertContains(failure(new LibraryLoader(Platform.current(), List.of(folder)), override), "`nativeLibrary`");
    }

    private Path unusable(String name) throws IOException {
        return Files.createFile(folder.resolve(name));
    }

    private static String failure(LibraryLoader loader, File override) {
        return assertThrows(BuildException.class, () -> loader.load(override)).getMessage();
    }

    private static void assertContains(String message, String... parts) {
        for (String part : parts) {
            assertTrue(message.contains(part), message);
        }
    }
}
