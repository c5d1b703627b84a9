package dev.restory.support.browser.webdriver;

import dev.restory.support.browser.Element;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;

/** An element as it was when its page was read, since each question to a browser takes a round trip. */
record DrivenElement(DrivenPage page, Map<?, ?> facts) implements Element {

    /** Defines {@code read}, which gives an element's facts. */
    static final String READ = """
            function each(list, change) { return Array.prototype.map.call(list || [], change); }
            function read(element) {
              var attributes = {};
              each(element.attributes, function (it) { attributes[it.name] = it.value; });
              var tag = String(Object.getPrototypeOf(element) === HTMLFormElement.prototype ? 'form' : element.tagName).toLowerCase();
              if (tag === 'form') {
                return {id: element, tag: tag, attributes: {}};
              }
              if (element.matches('fieldset[disabled] :disabled')) { attributes.disabled = ''; }
              var labels = each(element.labels, function (label) {
                return each(label.childNodes, function (part) {
                  return /^(select|textarea)$/i.test(part.nodeName) ? '' : part.textContent;
                }).join('');
              });
              return {
                id: element, tag: tag, attributes: attributes, text: element.textContent, labels: labels,
                form: element.form || element.closest('form'), value: String(element.value),
                isChosen: !!(element.checked || element.selected),
                isValid: !element.willValidate || element.validity.valid,
                options: tag === 'select' ? each(element.options, read) : []
              };
            }
            """;

    /** The prototype's setter, since React watches the element's own. Keys would depend on the locale, and some are commands. */
    private static final String TYPE = """
            var field = arguments[0], own = Object.getOwnPropertyDescriptor(Object.getPrototypeOf(field), 'value');
            field.focus();
            if (own && own.set) { own.set.call(field, arguments[1]); } else { field.value = arguments[1]; }
            ['input', 'keyup', 'change'].forEach(function (name) { field.dispatchEvent(new Event(name, {bubbles: true})); });
            field.blur();
            """;

    @Override
    public WebElement id() {
        return (WebElement) facts.get("id");
    }

    @Override
    public String tag() {
        return (String) facts.get("tag");
    }

    @Override
    public String attribute(String name) {
        return (String) ((Map<?, ?>) facts.get("attributes")).get(name);
    }

    @Override
    public String text() {
        return (String) facts.get("text");
    }

    @Override
    public List<String> labels() {
        return ((List<?>) facts.get("labels")).stream().map(String::valueOf).toList();
    }

    @Override
    public Object form() {
        return facts.get("form");
    }

    @Override
    public String value() {
        return (String) facts.get("value");
    }

    @Override
    public boolean isChosen() {
        return (Boolean) facts.get("isChosen");
    }

    @Override
    public boolean isValid() {
        return (Boolean) facts.get("isValid");
    }

    @Override
    public boolean isDisplayed() {
        try {
            return id().isDisplayed();
        } catch (StaleElementReferenceException gone) {
            return false;
        }
    }

    @Override
    public List<Element> options() {
        return page.elementsOf(facts.get("options"));
    }

    @Override
    public void click() {
        page.browser().attempt(id()::click);
    }

    @Override
    public void type(String text) {
        page.browser().run(TYPE, id(), text);
    }

    @Override
    public void upload(String fileName, String content) throws IOException {
        Path file = Files.writeString(page.browser().newFolder().resolve(fileName), content);
        page.browser().attempt(() -> id().sendKeys(file.toString()));
    }

    /** WebDriver's click on an option turns it on or off. */
    @Override
    public void select(boolean isChosen) {
        click();
    }

    @Override
    public Element addButton() {
        String script = "var button = document.createElement('button'); button.textContent = '.';"
                + " return [read(arguments[0].appendChild(button))];";
        return page.elementsOf(page.browser().run(READ + script, id())).get(0);
    }

    @Override
    public void remove() {
        try {
            page.browser().run("arguments[0].remove();", id());
        } catch (IllegalArgumentException e) {
            if (page.isShown()) {
                throw e;
            }
        }
    }
}
