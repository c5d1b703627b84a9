package dev.restory.support.browser;

import java.io.IOException;
import java.util.List;

/** An element of a page, in whichever browser. */
public interface Element {

    /** Equal for two readings of one element. */
    Object id();

    /** In lower case. */
    String tag();

    /** Null if it has none. */
    String attribute(String name);

    String text();

    /** The text of each of its labels, without the fields inside them. */
    List<String> labels();

    /** The id of its form, or null. */
    Object form();

    /** What a field holds now. */
    String value();

    /** Whether it is checked or selected. */
    boolean isChosen();

    boolean isValid();

    boolean isDisplayed();

    List<Element> options();

    void click() throws IOException;

    /** Replaces a field's text, and fires its events. */
    void type(String text);

    void upload(String fileName, String content) throws IOException;

    /** For an option. */
    void select(boolean isChosen);

    /** Gives a form a button that sends it. */
    Element addButton();

    /** Does nothing if its page is gone. */
    void remove();
}
