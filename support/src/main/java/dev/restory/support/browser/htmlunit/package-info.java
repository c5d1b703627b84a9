// when: pages htmlunit
// when: org.htmlunit:htmlunit
// requires: org.htmlunit:htmlunit

/** The browser of HtmlUnit. Not for users. */
package dev.restory.support.browser.htmlunit;
