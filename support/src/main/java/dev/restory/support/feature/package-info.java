/** A Background with its rules. For users only as what {@code background()} gives. */
package dev.restory.support.feature;
