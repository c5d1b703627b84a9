package dev.restory.support.store;

/** Stands in a row for a document of another model. */
public record Reference(Model model, Object id) {}
