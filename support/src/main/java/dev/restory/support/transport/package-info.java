/** The interfaces between the tests and what carries their requests. Not for users. */
package dev.restory.support.transport;
