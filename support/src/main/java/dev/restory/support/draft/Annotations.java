package dev.restory.support.draft;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.core.annotation.AnnotationUtils;

/** Annotations by their simple names, since a project may lack any of their libraries. */
record Annotations(Map<String, Map<String, Object>> byName) {

    static Annotations of(Annotation... annotations) {
        Map<String, Map<String, Object>> byName = new HashMap<>();
        for (Annotation annotation : annotations) {
            byName.putIfAbsent(
                    annotation.annotationType().getSimpleName(), AnnotationUtils.getAnnotationAttributes(annotation));
        }
        return new Annotations(byName);
    }

    /** An element may be null. */
    static Annotations on(AnnotatedElement... elements) {
        return of(Stream.of(elements)
                .filter(Objects::nonNull)
                .flatMap(it -> Stream.of(it.getAnnotations()))
                .toArray(Annotation[]::new));
    }

    boolean has(String... any) {
        return Stream.of(any).anyMatch(byName::containsKey);
    }

    /** Empty if there is no such annotation. */
    String text(String name, String attribute) {
        return Objects.toString(byName.getOrDefault(name, Map.of()).get(attribute), "");
    }

    /** Those of Bean Validation, and of a column. */
    Property.Rules rules() {
        boolean isRequired = has("NotNull", "NotBlank", "NotEmpty")
                || Stream.of(text("Column", "nullable"), text("JoinColumn", "nullable"), text("ManyToOne", "optional"))
                        .anyMatch("false"::equals);
        Stream<String> least = Stream.of(
                text("Size", "min"),
                text("Length", "min"),
                text("Range", "min"),
                text("Min", "value"),
                bound("DecimalMin", "0.01"),
                has("NotBlank", "NotEmpty") ? "1" : "",
                has("PositiveOrZero") ? "0" : "");
        Stream<String> most = Stream.of(
                text("Size", "max"),
                text("Length", "max"),
                text("Range", "max"),
                text("Max", "value"),
                bound("DecimalMax", "-0.01"));
        BigDecimal min = numbers(least)
                .max(Comparator.naturalOrder())
                .filter(it -> it.signum() != 0 || !has("Size", "Length"))
                .orElse(null);
        BigDecimal max = numbers(most)
                .filter(it -> it.doubleValue() < Integer.MAX_VALUE)
                .min(Comparator.naturalOrder())
                .orElse(null);
        Set<String> marks = new HashSet<>(byName.keySet());
        if (Stream.of("Column", "JoinColumn").anyMatch(it -> "true".equals(text(it, "unique")))) {
            marks.add("Unique");
        }
        return new Property.Rules(isRequired, min, max, has("Pattern") ? text("Pattern", "regexp") : null, marks);
    }

    private String bound(String name, String step) {
        String value = text(name, "value");
        return "false".equals(text(name, "inclusive"))
                ? new BigDecimal(value).add(new BigDecimal(step)).toString()
                : value;
    }

    private static Stream<BigDecimal> numbers(Stream<String> texts) {
        return texts.filter(text -> !text.isEmpty()).map(BigDecimal::new);
    }
}
