/** The goals of the Maven plugin. For users only through their settings. */
package dev.restory.maven;
