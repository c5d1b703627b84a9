// when: context org.mockito:mockito-core

/** Spares Spring the search for mocks to reset. Not for users. */
package dev.restory.support.application.mockito;
