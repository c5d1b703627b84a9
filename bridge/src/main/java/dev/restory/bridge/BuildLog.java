package dev.restory.bridge;

import java.util.function.Consumer;

/** The levels of a build tool's log. */
public record BuildLog(Consumer<String> info, Consumer<String> warning, Consumer<String> error) {}
