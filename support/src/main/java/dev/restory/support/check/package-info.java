/** Checks on a response. For users: {@code Subjects} and {@code Subject}, as the arguments of {@code Response}. */
package dev.restory.support.check;
