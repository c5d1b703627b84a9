// when: server

/** Requests over real HTTP, through the JDK's client. Not for users. */
package dev.restory.support.server;
