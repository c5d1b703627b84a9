package dev.restory.support.store;

import dev.restory.support.json.Spelling;
import java.lang.reflect.AnnotatedElement;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** A feature speaks as the API does, and the API may call a field otherwise than Java. */
public final class FieldNames {

    private static final String JSON_PROPERTY = "com.fasterxml.jackson.annotation.JsonProperty";

    private FieldNames() {}

    /** Whether a name is a field's in snake_case or kebab-case, or the one that its {@code @JsonProperty} gives it. */
    public static boolean isAlias(String written, String field, Class<?> owner) {
        if (written.matches("[^_-].*[_-].*") && Spelling.letters(written).equals(Spelling.letters(field))) {
            return true;
        }
        Stream<AnnotatedElement> members = Stream.of(
                ReflectionUtils.findField(owner, field),
                ReflectionUtils.findMethod(owner, "get" + StringUtils.capitalize(field)),
                ReflectionUtils.findMethod(owner, "is" + StringUtils.capitalize(field)));
        return members.filter(Objects::nonNull)
                .flatMap(member -> MergedAnnotations.from(member).get(JSON_PROPERTY).getValue("value").stream())
                .anyMatch(written::equals);
    }
}
