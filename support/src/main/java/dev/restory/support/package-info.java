// when: always

/** A test's run. For users: what a subclass of a feature's scenarios calls or needs. */
package dev.restory.support;
