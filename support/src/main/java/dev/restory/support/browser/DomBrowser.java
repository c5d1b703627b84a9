package dev.restory.support.browser;

import dev.restory.support.transport.Browser;
import java.io.IOException;

/** A browser whose steps are taken on the elements of its page. */
public abstract class DomBrowser implements Browser {

    private Object filled;

    @Override
    public abstract Dom page();

    @Override
    public final void fill(String label, Object value) throws IOException {
        filled = controls().fill(label, value);
    }

    @Override
    public final void click(String label) throws IOException {
        controls().click(label, filled);
    }

    @Override
    public final void submit() throws IOException {
        controls().submit(filled);
    }

    private Controls controls() {
        Dom dom = page();
        if (dom == null) {
            throw new IllegalArgumentException("what the browser shows is no HTML page");
        }
        return new Controls(dom);
    }

    public static IllegalArgumentException leftFor(Object url) {
        return new IllegalArgumentException(
                "this leads to " + url + ", which leaves the application; no request was sent");
    }
}
