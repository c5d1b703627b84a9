// when: collaborators
// requires: org.mockito:mockito-core

/** Mocked collaborators, with Mockito. For users: {@code Mocked}, as the argument of {@code Call}. */
package dev.restory.support.collaborator;
