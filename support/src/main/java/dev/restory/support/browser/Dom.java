package dev.restory.support.browser;

import dev.restory.support.transport.Page;
import java.util.Collection;
import java.util.List;

/** A page whose elements can be reached. Its fields are then read in the same way in every browser. */
public interface Dom extends Page {

    List<Element> all(String selector);

    /** Whether the window still shows this page. */
    boolean isShown();

    @Override
    default List<String> input(String label) {
        return new Controls(this).values(label);
    }

    @Override
    default Collection<String> inputNames() {
        return new Controls(this).fieldNames();
    }
}
