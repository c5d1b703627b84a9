/** The Gradle plugin {@code dev.restory}. */
package dev.restory.gradle;
