package dev.restory.support.transport;

import java.util.List;

/**
 * One of an application's handler mappings.
 *
 * @param methods empty if it takes any
 * @param handler such as {@code OrderController.accept}
 */
public record HandlerRoute(List<String> methods, List<String> patterns, String handler, boolean isReached) {

    @Override
    public String toString() {
        return (String.join(",", methods) + " " + String.join(", ", patterns)).strip() + " (" + handler + ")";
    }
}
