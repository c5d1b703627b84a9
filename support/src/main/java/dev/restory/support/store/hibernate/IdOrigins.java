package dev.restory.support.store.hibernate;

import dev.restory.support.json.Json;
import dev.restory.support.store.JavaValues;
import jakarta.persistence.GeneratedValue;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hibernate.metamodel.mapping.EmbeddableMappingType;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.persister.entity.EntityPersister;
import org.springframework.beans.BeanUtils;
import org.springframework.util.ReflectionUtils;

/** Who gives an entity its id, and what such an id looks like. */
final class IdOrigins {

    private static final int UNUSED_NUMBER = 999;

    private IdOrigins() {}

    /** Whether a generator, the constructor or a {@code @PrePersist} gives a new entity its id. */
    static boolean isGenerated(EntityPersister type) {
        boolean isAssigned = Internals.idGenerator(type) == null
                || Internals.idGenerator(type).getClass().getSimpleName().equals("Assigned");
        if (!isAssigned && Mappings.embedded(type.getIdentifierMapping()) == null) {
            return true;
        }
        List<Field> generated = new ArrayList<>();
        for (Class<?> owner : List.of(
                type.getMappedClass(), type.getIdentifierMapping().getJavaType().getJavaTypeClass())) {
            ReflectionUtils.doWithFields(
                    owner, generated::add, field -> field.isAnnotationPresent(GeneratedValue.class));
        }
        return !generated.isEmpty() || type.getIdentifierPropertyName() != null && givesItself(type);
    }

    @SuppressWarnings({"deprecation", "removal"}) // No other way to the callbacks is common to Hibernate 6 and 7.
    private static boolean givesItself(EntityPersister type) {
        try {
            Object blank = BeanUtils.instantiateClass(type.getMappedClass());
            type.getFactory().getEventEngine().getCallbackRegistry().preCreate(blank);
            Object id =
                    Json.unwrapped(JavaValues.toJson(type.getIdentifierMapping().getIdentifier(blank)));
            return id != null && !(id instanceof Map) && !Json.text(id).matches("|0");
        } catch (RuntimeException needsItsFields) {
            return false;
        }
    }

    /** As JSON. */
    static Object unused(ModelPart id) {
        EmbeddableMappingType composite = Mappings.embedded(id);
        if (composite == null) {
            return Objects.requireNonNullElse(
                    JavaValues.unusedId(id.getJavaType().getJavaTypeClass()), UNUSED_NUMBER);
        }
        Map<String, Object> parts = new LinkedHashMap<>();
        Mappings.attributes(composite).forEach(part -> parts.put(part.getAttributeName(), unused(part)));
        return Json.unwrapped(parts);
    }
}
