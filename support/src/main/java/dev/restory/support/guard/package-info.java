/** Keeps the tests from data that is not disposable. For users: {@code DatabaseGuard}. */
package dev.restory.support.guard;
