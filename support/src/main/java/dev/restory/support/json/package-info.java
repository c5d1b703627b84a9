/** JSON as plain Java. Not for users. */
package dev.restory.support.json;
