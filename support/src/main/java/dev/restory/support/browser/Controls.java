package dev.restory.support.browser;

import dev.restory.support.json.Json;
import dev.restory.support.json.Spelling;
import java.io.IOException;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds a page's fields, links and buttons by what a person reads on them, and works them as a person would. */
public record Controls(Dom page) {

    private static final String SUBMITS =
            "button:not([type]), button[type=submit], input[type=submit], input[type=image]";
    private static final String FIELDS = "input, select, textarea";
    private static final String CLICKABLE =
            "a, button, input[type=submit], input[type=button], input[type=image], input[type=reset], summary, [onclick], [role=button]";

    /** With each run of white space as one space. */
    public static String tidy(String text) {
        return text.replaceAll("[\\s\\h]+", " ").strip();
    }

    private static List<String> named(Stream<String> texts, Element element, String... attributes) {
        return Stream.concat(texts, Stream.of(attributes).map(element::attribute))
                .filter(name -> name != null && !name.isEmpty())
                .toList();
    }

    /** A label counts without the colon or star after it. */
    private static List<String> namesOf(Element field) {
        Stream<String> labels = field.labels().stream().map(label -> tidy(label).replaceAll("[\\s:*]+$", ""));
        return named(labels, field, "aria-label", "name", "id", "placeholder");
    }

    private static boolean is(Element field, String type) {
        return "input".equals(field.tag()) && type.equalsIgnoreCase(field.attribute("type"));
    }

    private static boolean has(Element element, String attribute) {
        return element.attribute(attribute) != null;
    }

    private static boolean isChoice(Element field) {
        return is(field, "checkbox") || is(field, "radio");
    }

    private static boolean isUsable(Element element) {
        return !has(element, "disabled") && !has(element, "readonly") && element.isDisplayed();
    }

    public Collection<String> fieldNames() {
        return page.all(FIELDS).stream()
                .flatMap(field -> namesOf(field).stream())
                .toList();
    }

    /** Several, where radio buttons or check boxes share a name. Spring's hidden twin of a check box is left out. */
    private List<Element> fields(String label) {
        List<Element> found = page.all(FIELDS).stream()
                .filter(field -> namesOf(field).contains(label))
                .toList();
        return found.stream().anyMatch(Controls::isChoice)
                ? found.stream().filter(Controls::isChoice).toList()
                : found;
    }

    public List<String> values(String label) {
        List<Element> fields = fields(label);
        if (fields.isEmpty()) {
            return List.of();
        }
        Element field = fields.get(0);
        if ("select".equals(field.tag())) {
            return chosen(field.options(), option -> tidy(option.text()));
        } else if (!isChoice(field)) {
            return List.of(field.value());
        }
        return fields.size() == 1 ? List.of(String.valueOf(field.isChosen())) : chosen(fields, Element::value);
    }

    private static List<String> chosen(List<Element> choices, Function<Element, String> reading) {
        List<String> values =
                choices.stream().filter(Element::isChosen).map(reading).toList();
        return values.isEmpty() ? List.of("") : values;
    }

    /** Gives the id of the field's form, or null. */
    public Object fill(String label, Object value) throws IOException {
        List<Element> all = fields(label);
        List<Element> fields = all.stream().filter(Controls::isUsable).toList();
        if (fields.isEmpty()) {
            throw new IllegalArgumentException(
                    all.isEmpty()
                            ? "the page has no field '" + label + "'; " + Spelling.suggest(label, fieldNames())
                            : "the field '" + label + "' is hidden, disabled or read-only");
        }
        Element field = fields.get(0);
        Object form = field.form();
        List<String> wanted = Json.asList(value).stream().map(Json::text).toList();
        boolean isSelect = "select".equals(field.tag());
        if ((isSelect ? !has(field, "multiple") : is(field, "radio")) && wanted.size() != 1) {
            throw new IllegalArgumentException("the field '" + label + "' takes one choice, not " + wanted.size());
        } else if (isSelect) {
            select(field, wanted);
        } else if (isChoice(field)) {
            choose(fields, value, wanted);
        } else if (is(field, "file")) {
            field.upload("upload.txt", Json.text(value));
        } else if (fields.size() > 1) {
            throw new IllegalArgumentException(
                    "the page has " + fields.size() + " fields '" + label + "'; name one by its id");
        } else {
            field.type(Json.text(value));
        }
        return form;
    }

    private static void select(Element list, List<String> wanted) {
        Function<Element, List<String>> names = option -> List.of(tidy(option.text()), option.value());
        List<Element> options = list.options();
        requireEach(
                wanted,
                options.stream().filter(option -> !has(option, "disabled")).toList(),
                names);
        for (Element option : options) {
            boolean isWanted = names.apply(option).stream().anyMatch(wanted::contains);
            if (isWanted != option.isChosen() && (isWanted || has(list, "multiple"))) {
                option.select(isWanted);
            }
        }
    }

    private static void choose(List<Element> choices, Object value, List<String> wanted) throws IOException {
        Function<Element, List<String>> names = choice -> named(namesOf(choice).stream(), choice, "value");
        boolean isSwitch = choices.size() == 1 && value instanceof Boolean;
        requireEach(isSwitch ? List.of() : wanted, choices, names);
        for (Element choice : choices) {
            boolean isWanted =
                    isSwitch ? (Boolean) value : names.apply(choice).stream().anyMatch(wanted::contains);
            if (isWanted != choice.isChosen() && (isWanted || is(choice, "checkbox"))) {
                choice.click();
            }
        }
    }

    private static void requireEach(List<String> wanted, List<Element> options, Function<Element, List<String>> names) {
        List<String> known =
                options.stream().flatMap(option -> names.apply(option).stream()).toList();
        for (String choice : wanted) {
            if (!known.contains(choice)) {
                throw new IllegalArgumentException(
                        "there is no choice '" + choice + "'; " + Spelling.suggest(choice, known));
            }
        }
    }

    /** Of several with one wording, the one in the form that was last filled in, else the first. */
    public void click(String label, Object filled) throws IOException {
        Function<Element, List<String>> names = element ->
                named(Stream.of(tidy(element.text())), element, "value", "aria-label", "title", "alt", "name", "id");
        List<Element> all = page.all(CLICKABLE);
        List<Element> found = all.stream()
                .filter(element -> names.apply(element).contains(label))
                .toList();
        List<String> known = all.stream()
                .flatMap(element -> names.apply(element).stream().limit(1))
                .toList();
        press(found.stream()
                .filter(Controls::isUsable)
                .min(Comparator.comparing(element -> filled == null || !filled.equals(element.form())))
                .orElseThrow(() -> new IllegalArgumentException(
                        found.isEmpty()
                                ? "the page has no link or button '" + label + "'; " + Spelling.suggest(label, known)
                                : "'" + label + "' is hidden or disabled")));
    }

    /** The form that was last filled in, else the page's only one. */
    public void submit(Object filled) throws IOException {
        List<Element> forms = page.all("form");
        Element form = withId(forms, filled).orElse(forms.size() == 1 ? forms.get(0) : null);
        if (form == null) {
            throw new IllegalArgumentException(
                    forms.isEmpty()
                            ? "the page has no form"
                            : "the page has " + forms.size()
                                    + " forms; fill in a field of one first, or click its button");
        }
        Element button = page.all(SUBMITS).stream()
                .filter(it -> form.id().equals(it.form()))
                .findFirst()
                .orElse(null);
        if (button == null) {
            // A form without a button is sent with the Enter key, which is a click on a button that nobody sees.
            Element added = form.addButton();
            press(added);
            added.remove();
        } else if (has(button, "disabled")) {
            throw new IllegalArgumentException("the form's button is disabled");
        } else {
            press(button);
        }
    }

    private static Optional<Element> withId(List<Element> elements, Object id) {
        return elements.stream().filter(element -> element.id().equals(id)).findFirst();
    }

    /** A browser keeps an invalid form back without an error. The click comes first, since its handler may mend the form. */
    private void press(Element element) throws IOException {
        boolean wasInvalid = invalidField(element).isPresent();
        element.click();
        if (wasInvalid && page.isShown() && element.isDisplayed()) {
            invalidField(element).ifPresent(name -> {
                throw new IllegalArgumentException(
                        "the browser does not send the form, since the field '" + name + "' is not valid");
            });
        }
    }

    /** The name of a field whose {@code required}, {@code pattern} or the like keeps a button from sending its form. */
    private Optional<String> invalidField(Element button) {
        Object form = button.form();
        if (form == null
                || has(button, "formnovalidate")
                || withId(page.all(SUBMITS), button.id()).isEmpty()
                || withId(page.all("form[novalidate]"), form).isPresent()) {
            return Optional.empty();
        }
        return page.all(FIELDS).stream()
                .filter(field -> form.equals(field.form()) && !has(field, "disabled") && !field.isValid())
                .map(field -> namesOf(field).stream().findFirst().orElse(field.tag()))
                .findFirst();
    }
}
