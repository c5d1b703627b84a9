// when: context tables

/** Reads the tables that no model names. Not for users. */
package dev.restory.support.application.tables;
