package dev.restory.support.data;

import dev.restory.support.json.Json;
import dev.restory.support.store.Model;

/** A look-up found nothing. */
public final class NoSuchDocumentException extends IllegalArgumentException {

    private static final long serialVersionUID = 1L;

    public NoSuchDocumentException(Model model, Object id) {
        super("there is no " + model.name() + " with the id " + Json.brief(Json.write(id)));
    }
}
