// when: standalone
// requires: org.mockito:mockito-core

/** Controllers without a context. Not for users. */
package dev.restory.support.application.standalone;
