// when: served

/** The mock behind the JDK's HTTP server. Not for users. */
package dev.restory.support.mock.serve;
