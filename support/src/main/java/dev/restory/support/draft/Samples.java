package dev.restory.support.draft;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * Makes up plausible values that keep their rules. Variants 0 and 1 are the Background's rows, and 2 and 3 are requests.
 *
 * @param owner the name of the model
 * @param salt sets the values of one model or operation apart from another's, so that a value shows where it came from
 * @param prefersThePast for dates whose rules and names do not tell
 */
record Samples(String owner, int salt, int variant, boolean prefersThePast) {

    static final String PASSWORD = "Secret-2468";

    // Each four are in falling order, so that an answer which is sorted by them differs from one in the order of ids.
    private static final String FIRST_NAMES = "Nora Jean Emil Betty Omar Lena Henri Carlos Rosa Maria Ivan David";
    private static final String LAST_NAMES =
            "Novak Keller Franklin Davis Tamm Rossi Moreau Black Weber Silva Lind Coleman";
    private static final String THINGS =
            "Willow Maple Hazel Birch Poplar Olive Juniper Cedar Spruce Rowan Linden Aspen";
    private static final String CITIES = "Tartu Porto Leeds Graz Turku Riga Lyon Cork Utrecht Oslo Krakow Bergen";
    private static final String PEOPLE =
            ".*(user|person|customer|employee|owner|author|student|member|client|teacher|account|patient|doctor|contact)";

    /** Not for an object, a list or a reference. */
    Object of(Property property) {
        Property.Rules rules = property.rules();
        return switch (property.kind()) {
            case WHOLE -> within(BigDecimal.valueOf(whole(property)), rules).longValue();
            case DECIMAL ->
                within(
                        new BigDecimal("12.50")
                                .add(new BigDecimal("7.25").multiply(BigDecimal.valueOf(variant + 4L * (salt % 3)))),
                        rules);
            case BOOLEAN -> flag(property);
            case DATE -> date(property).toString();
            case DATE_TIME -> date(property) + "T09:30:15";
            case INSTANT -> date(property) + "T09:30:15Z";
            case TIME ->
                LocalTime.of(9 + variant % 8 + (isAnEnd(property.name()) ? 2 : 0), 30, 15)
                        .toString();
            case UUID -> "00000000-0000-4000-8000-%012d".formatted(salt * 10 + variant + 1);
            case CHOICE ->
                property.values()
                        .get((property.isNamedAsAState() && variant < 2 ? 0 : variant < 2 ? variant : variant - 1)
                                % property.values().size());
            default -> fitted(text(property), rules);
        };
    }

    private String pick(String words) {
        return words.split(" ")[(salt * 4 + variant) % 12];
    }

    private long whole(Property property) {
        String name = property.name();
        if (Words.spaced(name).matches("(is|has) .*|(.* )?(deleted|enabled|active|flag)")) {
            return flag(property) ? 1 : 0;
        }
        return variant
                + (Words.fits(name, ".*year")
                        ? 2015
                        : Words.fits(name, "age") ? 31 : Words.fits(name, ".*(price|amount|salary|cost)") ? 120 : 3);
    }

    private BigDecimal within(BigDecimal value, Property.Rules rules) {
        BigDecimal step = BigDecimal.valueOf(variant);
        if (rules.has("Negative", "NegativeOrZero")) {
            return value.negate();
        } else if (rules.max() != null && value.compareTo(rules.max()) > 0
                || rules.min() != null && value.compareTo(rules.min()) < 0) {
            return rules.min() == null
                    ? rules.max().subtract(step)
                    : rules.max() == null
                            ? rules.min().add(step)
                            : rules.min()
                                    .add(step.remainder(
                                            rules.max().subtract(rules.min()).add(BigDecimal.ONE)))
                                    .min(rules.max());
        }
        return value;
    }

    private boolean flag(Property property) {
        if (property.rules().has("AssertFalse")
                || Words.fits(property.name(), ".*(deleted|removed|archived|locked|blocked|banned|expired|disabled)")) {
            return Words.fits(property.name(), ".*non.*");
        }
        return property.rules().has("AssertTrue")
                || Words.fits(property.name(), ".*(enabled|active|verified|available)")
                || variant == 1
                || variant == 2;
    }

    private static boolean isAnEnd(String name) {
        return Words.fits(
                name, "(end|to|until|due|expir|return|checkout|finish|deadline|updated|modified).*|.*(end|to|until)");
    }

    private LocalDate date(Property property) {
        boolean isPast = !property.rules().has("Future", "FutureOrPresent")
                && (prefersThePast
                        || property.rules().has("Past", "PastOrPresent")
                        || Words.fits(
                                property.name(),
                                ".*(birth|born|dob|creat|updat|modif|hire|join|publish|regist|since).*"));
        int year = !isPast ? 2041 : Words.fits(property.name(), ".*(birth|born|dob).*") ? 2001 : 2021;
        return LocalDate.of(year, 3, 3)
                .plusMonths(variant)
                .plusDays(salt % 20 + (isAnEnd(property.name()) ? 4 + variant : 0));
    }

    private String text(Property property) {
        String person = pick(FIRST_NAMES);
        String thing = pick(THINGS);
        int number = salt * 10 + variant + 1;
        Map<String, String> byName = new LinkedHashMap<>();
        byName.put(".*(password|passwd|pwd).*", PASSWORD);
        byName.put(
                property.rules().has("Email") ? ".*" : ".*mail(address|id)?",
                person.toLowerCase(Locale.ROOT) + "@example.org");
        byName.put("(first|given)name", person);
        byName.put("(last|sur|family)name", pick(LAST_NAMES));
        byName.put("username|login|nickname|handle", person.toLowerCase(Locale.ROOT) + number);
        byName.put(".*(phone|mobile|fax).*", "608555%04d".formatted(number));
        byName.put(
                property.rules().has("URL") ? ".*" : ".*(url|uri|link|website|image|avatar|photo)",
                "https://example.org/" + thing.toLowerCase(Locale.ROOT));
        byName.put(".*(city|town|location|place)", pick(CITIES));
        byName.put(
                "country.*", List.of("Portugal", "Estonia", "Canada", "Austria").get(variant % 4));
        byName.put(".*(address|street).*", number + " " + thing + " Street");
        byName.put(".*(zip|postal|postcode).*", String.valueOf(53_700 + number));
        byName.put("currency.*", List.of("USD", "GBP", "EUR", "CHF").get(variant % 4));
        byName.put(".*slug", thing.toLowerCase(Locale.ROOT) + "-" + number);
        byName.put(
                ".*(code|number|sku|isbn|key|ref|id)",
                thing.substring(0, 2).toUpperCase(Locale.ROOT) + "-" + (100 + number));
        byName.put(".*(status|state)", variant < 2 ? "NEW" : "ACTIVE");
        byName.put("(full|display)?name", Words.fits(owner, PEOPLE) ? person + " " + pick(LAST_NAMES) : thing);
        return byName.entrySet().stream()
                .filter(entry -> Words.fits(property.name(), entry.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(thing + " " + Words.spaced(property.name()));
    }

    private String fitted(String wish, Property.Rules rules) {
        int min = rules.min() == null ? 0 : rules.min().intValue();
        int max = rules.max() == null ? Integer.MAX_VALUE : rules.max().intValue();
        String padded = wish + "x".repeat(Math.max(0, min - wish.length()));
        String sized = padded.substring(0, Math.min(padded.length(), max)).strip();
        if (rules.pattern() == null) {
            return sized;
        }
        String word = sized.replaceAll("[^A-Za-z]", "");
        Stream<String> near = Stream.of(sized, word, word.toLowerCase(Locale.ROOT), word.toUpperCase(Locale.ROOT));
        return Stream.concat(near, PatternText.of(rules.pattern(), salt + variant))
                .filter(text -> !text.isEmpty()
                        && text.length() >= min
                        && text.length() <= max
                        && text.matches(rules.pattern()))
                .findFirst()
                .orElse(sized);
    }
}
