package dev.restory.support.store;

/**
 * A kind of stored document.
 *
 * @param name the singular, such as {@code Plant}
 * @param plural the name that the feature writes after the {@code $}
 * @param type the class that the feature names with {@code of type}, or null
 * @param idField the feature's name for the id, whatever the application calls it
 */
public record Model(String name, String plural, String type, String idField) {}
