package dev.restory.support.transport;

import java.io.IOException;
import java.util.Optional;

/** One actor's window. A step that a person could not take throws an {@link IllegalArgumentException}. */
public interface Browser {

    void open(String path) throws IOException;

    /** A field by its label, name or id. The value is JSON. */
    void fill(String label, Object value) throws IOException;

    /** A link or a button, by what it reads. */
    void click(String label) throws IOException;

    /** The form that was last filled in, else the page's only one. */
    void submit() throws IOException;

    /** Waits for the scripts that a step has set off, and gives the response that brought what is now shown. */
    TransportResponse awaitResponse();

    /** Null if what is shown is not HTML. */
    Page page();

    /** A PNG of the window, if this browser draws. */
    default Optional<byte[]> screenshot() {
        return Optional.empty();
    }

    /** The library's own object behind this browser, such as a {@code WebDriver}. */
    Object unwrap();

    void close();
}
