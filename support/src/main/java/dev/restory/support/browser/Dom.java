package dev.restory.support.browser;

import java.util.List;

/** The elements of one HTML page. */
public interface Dom {

    List<Element> all(String selector);

    /** Whether the window still shows this page. */
    boolean isShown();
}
