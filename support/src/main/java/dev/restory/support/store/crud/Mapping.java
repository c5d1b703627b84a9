package dev.restory.support.store.crud;

import dev.restory.support.json.Spelling;
import dev.restory.support.store.FieldNames;
import dev.restory.support.store.JavaValues;
import dev.restory.support.store.StoreException;
import java.util.ArrayList;
import java.util.List;
import org.springframework.core.ResolvableType;
import org.springframework.data.mapping.PersistentEntity;
import org.springframework.data.mapping.PersistentProperty;
import org.springframework.data.mapping.context.MappingContext;
import org.springframework.util.ClassUtils;

/** A feature's names in one Spring Data mapping. A module with a type of its own for references extends it. */
public class Mapping {

    private final MappingContext<?, ?> context;

    public Mapping(MappingContext<?, ?> context) {
        this.context = context;
    }

    /** Whether values of this type wrap the id of another model's document. */
    protected boolean isLink(Class<?> type) {
        return false;
    }

    /** A value of the type from JSON, which for a link is the id. */
    protected Object fromJson(Object json, ResolvableType type) {
        return JavaValues.convert(json, type.hasGenerics() ? type.getType() : type.toClass());
    }

    /** The id in a link, and any other value as it is. */
    protected Object unlinked(Object value) {
        return value;
    }

    /** The entity that a property holds one or several of, or null. */
    public final PersistentEntity<?, ?> nested(PersistentProperty<?> property) {
        return property.isEntity() && !isLink(property.getActualType()) ? entity(property.getActualType()) : null;
    }

    final MappingContext<?, ?> context() {
        return context;
    }

    public final PersistentEntity<?, ?> entity(Class<?> type) {
        return context.getPersistentEntity(type);
    }

    /** The property that a feature means; {@code idField} is its model's name for the id, or null. */
    static PersistentProperty<?> property(PersistentEntity<?, ?> entity, String name, String idField, int line) {
        PersistentProperty<?> found = entity.getPersistentProperty(name);
        for (PersistentProperty<?> other : entity) {
            found = found == null && FieldNames.isAlias(name, other.getName(), entity.getType()) ? other : found;
        }
        if (entity.hasIdProperty() && (name.equals(idField) || found == null && isIdName(name))) {
            return entity.getIdProperty();
        } else if (found != null) {
            return found;
        }
        List<String> known = new ArrayList<>();
        entity.forEach(property -> known.add(property.getName()));
        throw new StoreException(
                line,
                entity.getType().getSimpleName() + " has no stored field '" + name + "'; "
                        + Spelling.suggest(name, known));
    }

    /** False for null, which is the id of an entity that has none. */
    public static boolean isNumeric(PersistentProperty<?> id) {
        return id != null && Number.class.isAssignableFrom(ClassUtils.resolvePrimitiveIfNecessary(id.getType()));
    }

    static boolean isIdName(String name) {
        return name.equals("id") || name.equals("_id");
    }
}
