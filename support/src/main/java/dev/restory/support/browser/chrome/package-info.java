// when: chrome
// requires: org.seleniumhq.selenium:selenium-chrome-driver
/** The browser {@code chrome}. Not for users. */
package dev.restory.support.browser.chrome;
