package dev.restory.bridge;

import java.util.Locale;

/** An operating system and a processor, named as the folders of native libraries in the jar are. */
record Platform(String system, String processor) {

    static Platform current() {
        return of(System.getProperty("os.name"), System.getProperty("os.arch"));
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
