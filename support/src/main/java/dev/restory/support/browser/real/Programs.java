package dev.restory.support.browser.real;

import java.io.File;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Finds a browser or its driver. Nothing is ever downloaded. */
public final class Programs {

    private Programs() {}

    /** {@code given} is the value of the setting, and {@code usual} are names on the PATH or whole paths. */
    public static File find(String setting, String given, String... usual) {
        List<String> names = given.isEmpty() ? List.of(usual) : List.of(given);
        String[] folders = Objects.toString(System.getenv("PATH"), "").split(File.pathSeparator);
        return names.stream()
                .flatMap(name -> new File(name).getParent() != null
                        ? Stream.of(new File(name))
                        : Stream.of(folders)
                                .flatMap(folder -> Stream.of(new File(folder, name), new File(folder, name + ".exe"))))
                .filter(file -> file.isFile() && file.canExecute())
                .map(File::getAbsoluteFile)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        given.isEmpty()
                                ? names.get(0) + " is not on the PATH: install it, or give its path as the setting "
                                        + setting
                                : "the " + setting + " '" + given + "' is no program"));
    }
}
