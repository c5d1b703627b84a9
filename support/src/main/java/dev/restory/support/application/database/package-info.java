// when: jdbc
// requires: org.springframework:spring-jdbc

/** The database of a server that is already running. Not for users. */
package dev.restory.support.application.database;
