package dev.restory.support.transport;

import java.util.List;
import java.util.Map;
import java.util.Set;

/** What only the server knows of a call. What a call does not have is null or empty. */
public interface ServerSide {

    String view();

    String forward();

    /** Such as {@code OrderController.accept}. */
    String handler();

    /** What the handler threw, whether or not something handled it. */
    Throwable exception();

    Map<String, Object> model();

    Map<String, Object> flash();

    Map<String, Object> session();

    Object requestAttribute(String name);

    /** The names of the objects that were validated. */
    Set<String> forms();

    /** A field's error codes. Without a field, the fields that have errors and the codes of the form's own. */
    List<String> errors(String form, String field);

    /** Why a form was shown again, which neither its status nor the start of its page tells. A line for each error. */
    String describeFormErrors();
}
