/** A feature's documents, values and expressions. For users: {@code Values}. */
package dev.restory.support.data;
