package dev.restory.bridge;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The support jar on a project's classpath. */
public final class SupportJar {

    public static final String COORDINATES = "dev.restory:restory-support";

    private static final String DIGEST = "META-INF/restory-support.digest";

    private SupportJar() {}

    /** The digest of the sources that a jar or a folder of classes was built from. Empty if it does not say. */
    public static String digestOf(File jar) {
        try {
            if (jar.isDirectory()) {
                return Files.readString(jar.toPath().resolve(DIGEST));
            }
            try (ZipFile zip = new ZipFile(jar)) {
                ZipEntry entry = zip.getEntry(DIGEST);
                return entry == null
                        ? ""
                        : new String(zip.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8);
            }
        } catch (IOException unreadable) {
            return "";
        }
    }
}
