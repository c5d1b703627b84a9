package dev.restory.bridge;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** An operating system and a processor, named as the folders of native libraries in the jar are. */
record Platform(String system, String processor) {

    static Platform current() {
        Platform usual = of(System.getProperty("os.name"), System.getProperty("os.arch"));
        return "linux".equals(usual.system) ? usual.running(mappedFiles()) : usual;
    }

    /** What counts is the C library of this JVM, and not which ones the system has. */
    Platform running(String mappedFiles) {
        return mappedFiles.contains("/ld-musl-") ? new Platform("linux-musl", processor) : this;
    }

    private static String mappedFiles() {
        try (InputStream maps = new FileInputStream("/proc/self/maps")) {
            return new String(maps.readAllBytes(), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            return "";
        }
    }

    static Platform of(String osName, String osArch) {
        String name = osName.toLowerCase(Locale.ROOT);
        String processor = osArch.equals("amd64") ? "x86_64" : osArch;
        if (name.startsWith("windows")) {
            return new Platform("windows", processor);
        }
        if (name.startsWith("mac")) {
            return new Platform("macos", processor);
        }
        return new Platform(name.equals("linux") ? name : osName, processor);
    }

    String libraryName() {
        return switch (system) {
            case "windows" -> "restory.dll";
            case "macos" -> "librestory.dylib";
            default -> "librestory.so";
        };
    }

    /** The library's place in the jar, relative to this package. */
    String resource() {
        return "native/" + system + "-" + processor + "/" + libraryName();
    }
}
