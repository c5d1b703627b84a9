package dev.restory.support.transport;

import java.util.Collection;
import java.util.List;

/** A page as a browser shows it, after its scripts have run. */
public interface Page {

    String text();

    String title();

    String address();

    /** The visible text of each element that a CSS selector finds. */
    List<String> elements(String selector);

    /** The text of each node that an XPath finds. */
    List<String> xpath(String expression);

    /** The values of the form field with this label, name or id; none if there is no such field. */
    List<String> input(String label);

    /** The labels and names of all form fields. */
    Collection<String> inputNames();
}
