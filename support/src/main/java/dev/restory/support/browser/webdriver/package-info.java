// requires: org.seleniumhq.selenium:selenium-api
/** The steps on a page, through any Selenium WebDriver. Not for users. */
package dev.restory.support.browser.webdriver;
