/** Where an application keeps its data. For users: {@code Store}, and the values that it takes and throws. */
package dev.restory.support.store;
