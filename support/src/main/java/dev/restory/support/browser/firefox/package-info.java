// when: firefox
// requires: org.seleniumhq.selenium:selenium-firefox-driver
/** The browser {@code firefox}. Not for users. */
package dev.restory.support.browser.firefox;
