package dev.restory.support.browser.webdriver;

import dev.restory.support.browser.Controls;
import dev.restory.support.browser.Dom;
import dev.restory.support.browser.Element;
import java.util.List;
import java.util.Map;
import org.openqa.selenium.By;
import org.openqa.selenium.InvalidSelectorException;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;

/** The page that a WebDriver shows, known by its root element. */
record DrivenPage(DrivenBrowser browser, WebElement root) implements Dom {

    private static final String XPATH = """
            var found = document.evaluate(arguments[0], document, null, XPathResult.ANY_TYPE, null), texts = [];
            switch (found.resultType) {
              case XPathResult.NUMBER_TYPE: return [String(found.numberValue)];
              case XPathResult.STRING_TYPE: return [found.stringValue];
              case XPathResult.BOOLEAN_TYPE: return [String(found.booleanValue)];
            }
            for (var node = found.iterateNext(); node; node = found.iterateNext()) {
              texts.push(node.textContent.replace(/\\s+/g, ' ').trim());
            }
            return texts;
            """;

    @Override
    public List<Element> all(String selector) {
        return elementsOf(browser.run(
                DrivenElement.READ + "return each(document.querySelectorAll(arguments[0]), read);", selector));
    }

    List<Element> elementsOf(Object facts) {
        return ((List<?>) facts)
                .stream()
                        .<Element>map(it -> new DrivenElement(this, (Map<?, ?>) it))
                        .toList();
    }

    @Override
    public boolean isShown() {
        try {
            return root.isEnabled();
        } catch (StaleElementReferenceException gone) {
            return false;
        }
    }

    @Override
    public String text() {
        return String.join(" ", elements("body"));
    }

    @Override
    public String title() {
        return browser.driver().getTitle();
    }

    @Override
    public String address() {
        return browser.driver().getCurrentUrl();
    }

    @Override
    public List<String> elements(String selector) {
        try {
            return browser.driver().findElements(By.cssSelector(selector)).stream()
                    .filter(WebElement::isDisplayed)
                    .map(element -> Controls.tidy(element.getText()))
                    .toList();
        } catch (InvalidSelectorException e) {
            throw new IllegalArgumentException("'" + selector + "' is no CSS selector", e);
        }
    }

    @Override
    public List<String> xpath(String expression) {
        try {
            return ((List<?>) browser.run(XPATH, expression))
                    .stream().map(String::valueOf).toList();
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("'" + expression + "' is no XPath", e);
        }
    }
}
