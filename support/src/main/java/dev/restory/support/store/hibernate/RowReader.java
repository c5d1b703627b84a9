package dev.restory.support.store.hibernate;

import dev.restory.support.json.Json;
import dev.restory.support.store.Fields;
import dev.restory.support.store.JavaValues;
import dev.restory.support.store.StoreException;
import dev.restory.support.store.Stored;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.hibernate.Hibernate;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.EmbeddableMappingType;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.proxy.HibernateProxy;
import org.hibernate.proxy.LazyInitializer;

/** Reads the named fields of an entity's rows. The names are resolved first, so a wrong one shows without any row. */
final class RowReader {

    private static final Fields NONE = new Fields();

    private final EntityPersister type;
    private final int line;
    private final Map<String, UnaryOperator<Object>> fields;

    RowReader(EntityPersister type, String idField, Fields named, int line) {
        this.type = type;
        this.line = line;
        this.fields = entityFields(type, idField, named);
    }

    Map<RowKey, Map<String, Object>> read(List<?> entities) {
        Map<RowKey, Map<String, Object>> rows = new LinkedHashMap<>();
        for (Object entity : entities) {
            rows.put(new RowKey(id(type, entity), type), apply(fields, Hibernate.unproxy(entity)));
        }
        return rows;
    }

    private Map<String, UnaryOperator<Object>> entityFields(EntityPersister entity, String idField, Fields named) {
        Map<String, UnaryOperator<Object>> readers = new LinkedHashMap<>();
        if (idField != null) {
            readers.put(idField, idReader(entity, NONE));
        }
        named.children().forEach((name, child) -> {
            AttributeMapping part =
                    Mappings.idPart(entity, name, child.children().keySet());
            Boolean deleted = SoftDeletes.valueWhenDeleted(entity, name);
            if (part != null) {
                UnaryOperator<Object> reader = attribute(part, child);
                readers.put(name, object -> reader.apply(id(entity, object)));
            } else if (Mappings.isId(entity, name, idField)) {
                readers.put(name, idReader(entity, child));
            } else {
                readers.put(name, deleted == null ? field(entity, name, child) : object -> !deleted);
            }
        });
        return readers;
    }

    /** A field that only some subclasses have is null in the others. */
    private UnaryOperator<Object> field(EntityPersister entity, String name, Fields named) {
        Map<Class<?>, UnaryOperator<Object>> readers = new LinkedHashMap<>();
        for (EntityPersister subtype : Mappings.withSubtypes(entity)) {
            AttributeMapping attribute = Mappings.find(subtype, name);
            if (attribute != null && subtype == entity) {
                return attribute(attribute, named);
            } else if (attribute != null) {
                readers.put(subtype.getMappedClass(), attribute(attribute, named));
            }
        }
        if (readers.isEmpty()) {
            return attribute(Mappings.attribute(entity, name, line), named);
        }
        return object -> readers.getOrDefault(object.getClass(), other -> null).apply(object);
    }

    private UnaryOperator<Object> attribute(AttributeMapping attribute, Fields named) {
        UnaryOperator<Object> reader = value(attribute, named);
        return object -> reader.apply(attribute.getValue(object));
    }

    private UnaryOperator<Object> value(ModelPart part, Fields named) {
        UnaryOperator<Object> reader = presentValue(part, named);
        return value -> value == null ? null : reader.apply(value);
    }

    private UnaryOperator<Object> presentValue(ModelPart part, Fields named) {
        EntityPersister target = Mappings.target(part);
        if (part instanceof BasicValuedModelPart basic) {
            return value -> PlainValues.read(basic, value, !named.children().isEmpty());
        } else if (part instanceof PluralAttributeMapping plural) {
            return collection(plural, named);
        } else if (Mappings.embedded(part) != null) {
            return embedded(Mappings.embedded(part), named);
        } else if (target == null) {
            throw new StoreException(line, "Restory cannot read the kind of mapping of '" + part.getPartName() + "'");
        } else if (named.children().isEmpty()
                || Mappings.isCompositeId(target, named.children().keySet())) {
            return idReader(target, named);
        }
        var readers = entityFields(
                target, named.referenced() == null ? null : named.referenced().idField(), named);
        // Another row may give the same association as a bare id.
        UnaryOperator<Object> id = idReader(target, NONE);
        return value -> new Stored.Entity(id.apply(value), apply(readers, Hibernate.unproxy(value)));
    }

    private UnaryOperator<Object> embedded(EmbeddableMappingType embeddable, Fields named) {
        Map<String, UnaryOperator<Object>> readers = new LinkedHashMap<>();
        named.children()
                .forEach((name, child) ->
                        readers.put(name, attribute(Mappings.attribute(embeddable, name, line), child)));
        if (readers.isEmpty()) {
            Mappings.attributes(embeddable)
                    .forEach(each -> readers.put(each.getAttributeName(), attribute(each, NONE)));
        }
        return value -> apply(readers, value);
    }

    private UnaryOperator<Object> collection(PluralAttributeMapping plural, Fields named) {
        if (Map.class.isAssignableFrom(plural.getJavaType().getJavaTypeClass())) {
            return map(plural, named);
        }
        UnaryOperator<Object> item = value(plural.getElementDescriptor(), named);
        boolean ordered = plural.getCollectionDescriptor().hasIndex();
        return value -> {
            List<Object> items = new ArrayList<>();
            ((Collection<?>) value).forEach(each -> items.add(item.apply(each)));
            return ordered ? items : Collections.unmodifiableCollection(items);
        };
    }

    /** The names under a map are its keys, and the fields of its values are one level further down. */
    private UnaryOperator<Object> map(PluralAttributeMapping plural, Fields named) {
        UnaryOperator<Object> key = value(plural.getIndexDescriptor(), NONE);
        UnaryOperator<Object> unnamed = value(plural.getElementDescriptor(), NONE);
        Map<String, UnaryOperator<Object>> items = new LinkedHashMap<>();
        named.children().forEach((name, child) -> items.put(name, value(plural.getElementDescriptor(), child)));
        return value -> {
            Map<String, Object> object = new LinkedHashMap<>();
            ((Map<?, ?>) value).forEach((index, item) -> {
                String name = Json.text(JavaValues.toJson(key.apply(index)));
                object.put(name, items.getOrDefault(name, unnamed).apply(item));
            });
            return new Stored.Entries(object);
        };
    }

    /** A composite id is read whole, under the feature's names if it has one for each part. */
    private UnaryOperator<Object> idReader(EntityPersister entity, Fields named) {
        boolean isNamed = Mappings.isCompositeId(entity, named.children().keySet());
        UnaryOperator<Object> reader = value(entity.getIdentifierMapping(), isNamed ? named : NONE);
        return object -> reader.apply(id(entity, object));
    }

    private static Object id(EntityPersister entity, Object object) {
        LazyInitializer proxy = HibernateProxy.extractLazyInitializer(object);
        return proxy == null ? entity.getIdentifierMapping().getIdentifier(object) : proxy.getInternalIdentifier();
    }

    private static Map<String, Object> apply(Map<String, UnaryOperator<Object>> readers, Object object) {
        return Json.mapFields(readers, (name, reader) -> reader.apply(object));
    }
}
