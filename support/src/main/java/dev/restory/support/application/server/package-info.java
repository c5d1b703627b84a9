// when: server

/** The application on a real server. For users: {@code ServerTarget.of}. */
package dev.restory.support.application.server;
