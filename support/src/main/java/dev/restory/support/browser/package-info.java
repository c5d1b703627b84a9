// when: pages

/** The steps on a page, for any browser. For users only as the arguments of {@code Call}. */
package dev.restory.support.browser;
