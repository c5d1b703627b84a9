package dev.restory.support.browser.htmlunit;

import dev.restory.support.browser.Element;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.htmlunit.html.DisabledElement;
import org.htmlunit.html.DomElement;
import org.htmlunit.html.DomNode;
import org.htmlunit.html.HtmlElement;
import org.htmlunit.html.HtmlFileInput;
import org.htmlunit.html.HtmlInput;
import org.htmlunit.html.HtmlLabel;
import org.htmlunit.html.HtmlOption;
import org.htmlunit.html.HtmlSelect;
import org.htmlunit.html.HtmlTextArea;

/** An element as HtmlUnit holds it. */
record HtmlUnitElement(HtmlElement id) implements Element {

    @Override
    public String tag() {
        return id.getTagName();
    }

    @Override
    public String attribute(String name) {
        boolean isInherited = "disabled".equals(name) && id instanceof DisabledElement field && field.isDisabled();
        return isInherited || id.hasAttribute(name) ? id.getAttribute(name) : null;
    }

    @Override
    public String text() {
        return id instanceof HtmlOption option ? option.getText() : id.getTextContent();
    }

    @Override
    public List<String> labels() {
        List<String> labels = new ArrayList<>();
        for (DomNode node : id.getPage().querySelectorAll("label")) {
            if (node instanceof HtmlLabel label && label.getLabeledElement() == id) {
                StringBuilder text = new StringBuilder();
                for (DomNode part : label.getChildren()) {
                    text.append(
                            part instanceof HtmlSelect || part instanceof HtmlTextArea ? "" : part.getTextContent());
                }
                labels.add(text.toString());
            }
        }
        return labels;
    }

    @Override
    public Object form() {
        return id.getEnclosingForm();
    }

    @Override
    public String value() {
        if (id instanceof HtmlOption option) {
            return option.getValueAttribute();
        }
        return id instanceof HtmlTextArea area ? area.getText() : ((HtmlInput) id).getValue();
    }

    @Override
    public boolean isChosen() {
        return id instanceof HtmlOption option ? option.isSelected() : ((HtmlInput) id).isChecked();
    }

    @Override
    public boolean isValid() {
        return id.isValid();
    }

    @Override
    public boolean isDisplayed() {
        return id.isDisplayed();
    }

    @Override
    public List<Element> options() {
        return ((HtmlSelect) id)
                .getOptions().stream().<Element>map(HtmlUnitElement::new).toList();
    }

    @Override
    public void click() throws IOException {
        id.click();
    }

    @Override
    public void type(String text) {
        id.focus();
        if (id instanceof HtmlTextArea area) {
            area.setText(text);
        } else {
            ((HtmlInput) id).setValue(text);
        }
        List.of("input", "keyup", "change").forEach(id::fireEvent);
        id.blur();
    }

    @Override
    public void upload(String fileName, String content) {
        HtmlFileInput upload = (HtmlFileInput) id;
        upload.setValue(fileName);
        upload.setData(content.getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public void select(boolean isChosen) {
        HtmlOption option = (HtmlOption) id;
        option.getEnclosingSelect().setSelectedAttribute(option, isChosen);
    }

    @Override
    public Element addButton() {
        DomElement button = id.getHtmlPageOrNull().createElement("button");
        id.appendChild(button);
        return new HtmlUnitElement((HtmlElement) button);
    }

    @Override
    public void remove() {
        id.remove();
    }
}
