package dev.restory.support.draft;

import dev.restory.support.draft.Property.Kind;
import dev.restory.support.json.Jackson;
import dev.restory.support.json.Json;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;
import org.springframework.web.multipart.MultipartFile;

/**
 * Reads a class as properties.
 *
 * @param entities the classes to which a field is a reference; none for a request
 * @param isSnakeCase whether the application's JSON has its names so
 */
record Shapes(Set<Class<?>> entities, boolean isSnakeCase) {

    private static final int DEEPEST = 4;

    private static final Map<Class<?>, Kind> KINDS = Map.ofEntries(
            Map.entry(String.class, Kind.TEXT),
            Map.entry(Boolean.class, Kind.BOOLEAN),
            Map.entry(Long.class, Kind.WHOLE),
            Map.entry(Integer.class, Kind.WHOLE),
            Map.entry(Short.class, Kind.WHOLE),
            Map.entry(Byte.class, Kind.WHOLE),
            Map.entry(BigInteger.class, Kind.WHOLE),
            Map.entry(BigDecimal.class, Kind.DECIMAL),
            Map.entry(Double.class, Kind.DECIMAL),
            Map.entry(Float.class, Kind.DECIMAL),
            Map.entry(LocalDate.class, Kind.DATE),
            Map.entry(java.sql.Date.class, Kind.DATE),
            Map.entry(LocalDateTime.class, Kind.DATE_TIME),
            Map.entry(LocalTime.class, Kind.TIME),
            Map.entry(Instant.class, Kind.INSTANT),
            Map.entry(OffsetDateTime.class, Kind.INSTANT),
            Map.entry(ZonedDateTime.class, Kind.INSTANT),
            Map.entry(Date.class, Kind.INSTANT),
            Map.entry(java.sql.Timestamp.class, Kind.INSTANT),
            Map.entry(UUID.class, Kind.UUID),
            Map.entry(MultipartFile.class, Kind.FILE));

    /** A body, inside the wrapper that its class asks Jackson for. */
    Property body(ResolvableType type, Annotations annotations) {
        Property body = of("body", type, annotations, List.of());
        Annotations own = Annotations.on(type.toClass());
        String wrapper = "WRAPPER_OBJECT".equals(own.text("JsonTypeInfo", "include"))
                ? own.text("JsonTypeName", "value")
                : own.text("JsonRootName", "value");
        Property inner = new Property(wrapper, body.kind(), Property.Rules.REQUIRED, body.fields(), List.of(), null);
        return wrapper.isEmpty()
                ? body
                : new Property("body", Kind.OBJECT, body.rules(), List.of(inner), List.of(), null);
    }

    /** {@code outer} are the classes that it stands in. */
    Property of(String name, ResolvableType declared, Annotations annotations, List<Class<?>> outer) {
        ResolvableType type = declared.toClass() == Optional.class ? declared.getGeneric(0) : declared;
        Class<?> raw = ClassUtils.resolvePrimitiveIfNecessary(type.toClass());
        Property.Rules rules = annotations.rules();
        if (KINDS.containsKey(raw)) {
            return new Property(
                    name, "DATE".equals(annotations.text("Temporal", "value")) ? Kind.DATE : KINDS.get(raw), rules);
        } else if (raw.isEnum()) {
            List<String> values = Stream.of(raw.getEnumConstants())
                    .map(it -> Json.text(entities.isEmpty() ? Jackson.toJson(it) : ((Enum<?>) it).name()))
                    .toList();
            return new Property(name, values.isEmpty() ? Kind.UNKNOWN : Kind.CHOICE, rules, List.of(), values, null);
        } else if (entities.contains(raw)) {
            return new Property(name, Kind.REFERENCE, rules, List.of(), List.of(), raw.getName());
        } else if (Collection.class.isAssignableFrom(raw)
                || raw.isArray() && !raw.getComponentType().isPrimitive()) {
            ResolvableType itemType = raw.isArray()
                    ? type.getComponentType()
                    : type.asCollection().getGeneric(0);
            Property item = of(Words.singular(name), itemType, Annotations.of(), outer);
            return new Property(
                    name,
                    item.kind() == Kind.UNKNOWN ? Kind.UNKNOWN : Kind.LIST,
                    rules,
                    List.of(item),
                    List.of(),
                    null);
        } else if (raw.getName()
                        .matches(
                                "(java|jakarta|org\\.springframework\\.(data|web|http|security|ui|validation))\\..*|\\[.*")
                || Modifier.isAbstract(raw.getModifiers())
                || outer.contains(raw)
                || outer.size() >= DEEPEST
                || annotations.has("ManyToOne", "OneToOne")) {
            return new Property(name, Kind.UNKNOWN, rules);
        }
        List<Property> fields = fieldsOf(type, outer);
        return new Property(name, fields.isEmpty() ? Kind.UNKNOWN : Kind.OBJECT, rules, fields, List.of(), null);
    }

    /** A superclass's come first. Those for which no value can be made up are left out. */
    List<Property> fieldsOf(ResolvableType type, List<Class<?>> outer) {
        Class<?> raw = type.toClass();
        List<Class<?>> path = Stream.concat(outer.stream(), Stream.of(raw)).toList();
        List<Field> declared = new ArrayList<>();
        for (Class<?> level = raw;
                level != null && !level.getName().matches("java\\..*|.*\\.hateoas\\..*");
                level = level.getSuperclass()) {
            declared.addAll(0, List.of(level.getDeclaredFields()));
        }
        List<Property> fields = new ArrayList<>();
        for (Field field : declared) {
            Annotations annotations = Annotations.on(
                    field, ReflectionUtils.findMethod(raw, "get" + StringUtils.capitalize(field.getName())));
            if (!Modifier.isStatic(field.getModifiers())
                    && !Modifier.isTransient(field.getModifiers())
                    && !field.isSynthetic()
                    && counts(annotations)) {
                fields.add(
                        of(nameOf(field, annotations, raw), ResolvableType.forField(field, type), annotations, path));
            }
        }
        fields.removeIf(field -> field.kind() == Kind.UNKNOWN);
        return fields;
    }

    /** Of two sides of an association, the owning one is the column. */
    private boolean counts(Annotations annotations) {
        boolean isMirror = Stream.of("OneToMany", "OneToOne", "ManyToMany")
                .anyMatch(it -> !annotations.text(it, "mappedBy").isEmpty());
        if (entities.isEmpty()) {
            return !isMirror
                    && !annotations.has("JsonIgnore", "JsonBackReference", "Null", "Version")
                    && !"READ_ONLY".equals(annotations.text("JsonProperty", "access"));
        }
        return !isMirror
                && !annotations.has("Transient", "Version", "Formula")
                && !"false".equals(annotations.text("Column", "insertable"))
                && !"false".equals(annotations.text("JoinColumn", "insertable"));
    }

    private String nameOf(Field field, Annotations annotations, Class<?> owner) {
        String given = annotations.text("JsonProperty", "value");
        if (!given.isEmpty() && (entities.isEmpty() || given.matches("\\w+"))) {
            return given;
        } else if (isSnakeCase
                || Annotations.on(owner).text("JsonNaming", "value").contains("SnakeCase")) {
            return Words.spaced(field.getName()).toLowerCase(Locale.ROOT).replace(' ', '_');
        }
        return field.getName();
    }
}
