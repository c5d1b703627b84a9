// when: context data com.h2database:h2

/** Makes resets on H2 quicker. Not for users. */
package dev.restory.support.application.h2;
