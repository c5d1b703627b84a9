// when: webdriver
// when: org.seleniumhq.selenium:htmlunit3-driver
// requires: org.seleniumhq.selenium:htmlunit3-driver
/** The browser {@code webdriver}: HtmlUnit behind Selenium. Not for users. */
package dev.restory.support.browser.simulated;
