// when: mock

/** The mock as a Spring controller. For users: {@code MockTarget}, and what a mock controller inherits. */
package dev.restory.support.mock;
