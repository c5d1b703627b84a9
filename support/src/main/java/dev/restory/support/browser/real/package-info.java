// requires: org.seleniumhq.selenium:selenium-remote-driver
/** What real browsers have in common. Not for users. */
package dev.restory.support.browser.real;
