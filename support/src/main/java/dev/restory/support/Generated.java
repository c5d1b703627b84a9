package dev.restory.support;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/**
 * Marks what Restory writes into a project. Tools such as Error Prone, Modernizer and JaCoCo pass over a class with an
 * annotation of this name, and those that read class files need it kept there, which the JDK's own is not.
 */
@java.lang.annotation.Target(ElementType.TYPE)
@Retention(RetentionPolicy.CLASS)
public @interface Generated {}
