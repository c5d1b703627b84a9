package dev.restory.support.browser.htmlunit;

import dev.restory.support.browser.Controls;
import dev.restory.support.browser.Dom;
import dev.restory.support.browser.Element;
import dev.restory.support.json.Json;
import java.util.List;
import org.htmlunit.cssparser.parser.CSSException;
import org.htmlunit.html.DomNode;
import org.htmlunit.html.HtmlElement;
import org.htmlunit.html.HtmlPage;

/** HtmlUnit's page, as checks read it. */
record HtmlUnitPage(HtmlPage page) implements Dom {

    @Override
    public List<Element> all(String selector) {
        return page.querySelectorAll(selector).stream()
                .filter(HtmlElement.class::isInstance)
                .<Element>map(node -> new HtmlUnitElement((HtmlElement) node))
                .toList();
    }

    @Override
    public boolean isShown() {
        return page.getWebClient().getCurrentWindow().getEnclosedPage() == page;
    }

    private static String visible(DomNode node) {
        return Controls.tidy(node.asNormalizedText());
    }

    @Override
    public String text() {
        return page.getBody() == null ? "" : visible(page.getBody());
    }

    @Override
    public String title() {
        return page.getTitleText();
    }

    @Override
    public String address() {
        return page.getUrl().toString();
    }

    @Override
    public List<String> elements(String selector) {
        try {
            return page.querySelectorAll(selector).stream()
                    .filter(DomNode::isDisplayed)
                    .map(HtmlUnitPage::visible)
                    .toList();
        } catch (CSSException e) {
            throw new IllegalArgumentException("'" + selector + "' is no CSS selector", e);
        }
    }

    @Override
    public List<String> xpath(String expression) {
        try {
            return page.getByXPath(expression).stream()
                    .map(HtmlUnitPage::textOf)
                    .toList();
        } catch (RuntimeException e) {
            throw new IllegalArgumentException("'" + expression + "' is no XPath", e);
        }
    }

    private static String textOf(Object found) {
        if (found instanceof Number number) {
            return Json.decimal(number).stripTrailingZeros().toPlainString();
        }
        return found instanceof DomNode node
                ? node.getTextContent().replaceAll("\\s+", " ").strip()
                : found.toString();
    }
}
