package dev.restory.support.transport;

/**
 * The settings {@code browser}, {@code browserBinary} and {@code browserDriver}.
 *
 * @param binary empty if it is to be found on the PATH
 * @param driver likewise
 */
public record BrowserSettings(String name, String binary, String driver) {

    public static final BrowserSettings USUAL = new BrowserSettings("htmlunit", "", "");
}
