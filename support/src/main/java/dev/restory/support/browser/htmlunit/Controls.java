package dev.restory.support.browser.htmlunit;

import dev.restory.support.json.Json;
import dev.restory.support.json.Spelling;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.htmlunit.html.DomElement;
import org.htmlunit.html.DomNode;
import org.htmlunit.html.HtmlCheckBoxInput;
import org.htmlunit.html.HtmlElement;
import org.htmlunit.html.HtmlFileInput;
import org.htmlunit.html.HtmlForm;
import org.htmlunit.html.HtmlInput;
import org.htmlunit.html.HtmlLabel;
import org.htmlunit.html.HtmlOption;
import org.htmlunit.html.HtmlPage;
import org.htmlunit.html.HtmlRadioButtonInput;
import org.htmlunit.html.HtmlSelect;
import org.htmlunit.html.HtmlTextArea;

/** Finds a page's fields, links and buttons by what a person reads on them, and works them as a person would. */
record Controls(HtmlPage page) {

    static final String SUBMITS = "button:not([type]), button[type=submit], input[type=submit], input[type=image]";

    private static final String FIELDS = "input, select, textarea";
    private static final String CLICKABLE =
            "a, button, input[type=submit], input[type=button], input[type=image], input[type=reset], summary, [onclick], [role=button]";

    private List<HtmlElement> all(String selector) {
        return page.querySelectorAll(selector).stream()
                .filter(HtmlElement.class::isInstance)
                .map(HtmlElement.class::cast)
                .toList();
    }

    /** A label without the field inside it, and without the colon or star after it. */
    private static String wording(HtmlLabel label) {
        StringBuilder text = new StringBuilder();
        for (DomNode part : label.getChildren()) {
            text.append(part instanceof HtmlSelect || part instanceof HtmlTextArea ? "" : part.getTextContent());
        }
        return tidy(text.toString()).replaceAll("[\\s:*]+$", "");
    }

    private static String tidy(String text) {
        return text.replaceAll("[\\s\\h]+", " ").strip();
    }

    private List<String> namesOf(HtmlElement element) {
        Stream<String> labels = all("label").stream()
                .map(HtmlLabel.class::cast)
                .filter(label -> label.getLabeledElement() == element)
                .map(Controls::wording);
        Stream<String> attributes =
                Stream.of("aria-label", "name", "id", "placeholder").map(element::getAttribute);
        return Stream.concat(labels, attributes).filter(name -> !name.isEmpty()).toList();
    }

    Collection<String> fieldNames() {
        return all(FIELDS).stream().flatMap(field -> namesOf(field).stream()).toList();
    }

    /** Several, where radio buttons or check boxes share a name. Spring's hidden twin of a check box is left out. */
    private List<HtmlElement> fields(String label) {
        List<HtmlElement> found = all(FIELDS).stream()
                .filter(field -> namesOf(field).contains(label))
                .toList();
        return found.stream().anyMatch(Controls::isChoice)
                ? found.stream().filter(Controls::isChoice).toList()
                : found;
    }

    private static boolean isChoice(HtmlElement field) {
        return field instanceof HtmlCheckBoxInput || field instanceof HtmlRadioButtonInput;
    }

    List<String> values(String label) {
        List<HtmlElement> fields = fields(label);
        if (fields.isEmpty()) {
            return List.of();
        } else if (fields.get(0) instanceof HtmlSelect select) {
            return orEmptyText(select.getSelectedOptions().stream()
                    .map(HtmlOption::getText)
                    .toList());
        } else if (fields.get(0) instanceof HtmlTextArea area) {
            return List.of(area.getText());
        }
        List<HtmlInput> inputs = fields.stream().map(HtmlInput.class::cast).toList();
        if (!isChoice(inputs.get(0))) {
            return List.of(inputs.get(0).getValue());
        }
        return inputs.size() == 1
                ? List.of(String.valueOf(inputs.get(0).isChecked()))
                : orEmptyText(inputs.stream()
                        .filter(HtmlInput::isChecked)
                        .map(HtmlInput::getValue)
                        .toList());
    }

    private static List<String> orEmptyText(List<String> values) {
        return values.isEmpty() ? List.of("") : values;
    }

    /** Gives the field's form, or null. */
    HtmlForm fill(String label, Object value) throws IOException {
        List<HtmlElement> all = fields(label);
        List<HtmlElement> fields = all.stream().filter(Controls::isUsable).toList();
        if (fields.isEmpty()) {
            throw new IllegalArgumentException(
                    all.isEmpty()
                            ? "the page has no field '" + label + "'; " + Spelling.suggest(label, fieldNames())
                            : "the field '" + label + "' is hidden, disabled or read-only");
        }
        HtmlElement field = fields.get(0);
        List<String> wanted = (value instanceof List<?> several ? several : Collections.singletonList(value))
                .stream().map(Json::text).toList();
        boolean takesOne = field instanceof HtmlSelect list
                ? !list.isMultipleSelectEnabled()
                : field instanceof HtmlRadioButtonInput;
        if (takesOne && wanted.size() != 1) {
            throw new IllegalArgumentException("the field '" + label + "' takes one choice, not " + wanted.size());
        } else if (field instanceof HtmlSelect select) {
            List<HtmlOption> offered = select.getOptions().stream()
                    .filter(option -> !option.isDisabled())
                    .toList();
            requireEach(wanted, offered, option -> List.of(option.getText(), option.getValueAttribute()));
            for (HtmlOption option : select.getOptions()) {
                boolean isWanted = wanted.contains(option.getText()) || wanted.contains(option.getValueAttribute());
                if (isWanted != option.isSelected() && (isWanted || select.isMultipleSelectEnabled())) {
                    select.setSelectedAttribute(option, isWanted);
                }
            }
        } else if (isChoice(field)) {
            choose(fields, value, wanted);
        } else if (field instanceof HtmlFileInput upload) {
            upload.setValue("upload.txt");
            upload.setData(Json.text(value).getBytes(StandardCharsets.UTF_8));
        } else if (fields.size() > 1) {
            throw new IllegalArgumentException(
                    "the page has " + fields.size() + " fields '" + label + "'; name one by its id");
        } else {
            type(field, Json.text(value));
        }
        return field.getEnclosingForm();
    }

    private static boolean isUsable(HtmlElement element) {
        return element.isDisplayed() && !element.hasAttribute("disabled") && !element.hasAttribute("readonly");
    }

    private static void type(HtmlElement field, String text) {
        field.focus();
        if (field instanceof HtmlTextArea area) {
            area.setText(text);
        } else {
            ((HtmlInput) field).setValue(text);
        }
        List.of("input", "keyup", "change").forEach(field::fireEvent);
        field.blur();
    }

    private void choose(List<HtmlElement> choices, Object value, List<String> wanted) throws IOException {
        Function<HtmlElement, List<String>> names =
                choice -> Stream.concat(namesOf(choice).stream(), Stream.of(choice.getAttribute("value")))
                        .toList();
        boolean isSwitch = choices.size() == 1 && value instanceof Boolean;
        requireEach(isSwitch ? List.of() : wanted, choices, names);
        for (HtmlElement choice : choices) {
            boolean isWanted =
                    isSwitch ? (Boolean) value : names.apply(choice).stream().anyMatch(wanted::contains);
            if (isWanted != ((HtmlInput) choice).isChecked() && (isWanted || choice instanceof HtmlCheckBoxInput)) {
                choice.click();
            }
        }
    }

    private static <T> void requireEach(List<String> wanted, List<T> options, Function<T, List<String>> names) {
        List<String> known =
                options.stream().flatMap(option -> names.apply(option).stream()).toList();
        for (String choice : wanted) {
            if (!known.contains(choice)) {
                throw new IllegalArgumentException(
                        "there is no choice '" + choice + "'; " + Spelling.suggest(choice, known));
            }
        }
    }

    /** The name of a field whose {@code required}, {@code pattern} or the like keeps a button from sending its form. */
    Optional<String> invalidField(DomElement button) {
        HtmlForm form = button instanceof HtmlElement element ? element.getEnclosingForm() : null;
        if (form == null
                || !all(SUBMITS).contains(button)
                || form.hasAttribute("novalidate")
                || button.hasAttribute("formnovalidate")) {
            return Optional.empty();
        }
        return all(FIELDS).stream()
                .filter(field ->
                        field.getEnclosingForm() == form && !field.hasAttribute("disabled") && !field.isValid())
                .map(field -> namesOf(field).stream().findFirst().orElse(field.getTagName()))
                .findFirst();
    }

    /** Of several with one wording, the one in the form that was last filled in, else the first. */
    DomElement clickable(String label, HtmlForm filled) {
        Function<HtmlElement, List<String>> names = element -> Stream.concat(
                        Stream.of(tidy(element.getTextContent())),
                        Stream.of("value", "aria-label", "title", "alt", "name", "id")
                                .map(element::getAttribute))
                .filter(name -> !name.isEmpty())
                .toList();
        List<HtmlElement> found = all(CLICKABLE).stream()
                .filter(element -> names.apply(element).contains(label))
                .toList();
        List<String> known = all(CLICKABLE).stream()
                .flatMap(element -> names.apply(element).stream().limit(1))
                .toList();
        return found.stream()
                .filter(Controls::isUsable)
                .min(Comparator.comparing(element -> filled == null || element.getEnclosingForm() != filled))
                .orElseThrow(() -> new IllegalArgumentException(
                        found.isEmpty()
                                ? "the page has no link or button '" + label + "'; " + Spelling.suggest(label, known)
                                : "'" + label + "' is hidden or disabled"));
    }
}
