package dev.restory.support.store.hibernate;

import dev.restory.support.store.JavaValues;
import dev.restory.support.store.Stored;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import javax.sql.rowset.serial.SerialBlob;
import javax.sql.rowset.serial.SerialClob;
import org.hibernate.HibernateException;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.EmbeddableMappingType;
import org.hibernate.metamodel.spi.EmbeddableInstantiator;
import org.hibernate.metamodel.spi.ValueAccess;
import org.hibernate.type.descriptor.java.JavaType;
import org.springframework.beans.BeanUtils;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Makes and reads the values that have no identity: those of one column, and embedded objects. */
final class PlainValues {

    /** Hibernate 6 also wants the session factory here. */
    private static final Method INSTANTIATE =
            ClassUtils.getMethod(EmbeddableInstantiator.class, "instantiate", (Class<?>[]) null);

    private static final Map<Class<?>, Object> ZEROS = Map.of(boolean.class, false, char.class, "\0");

    private PlainValues() {}

    /** Makes a column's value, or throws an {@link IllegalArgumentException}. */
    static Object make(BasicValuedModelPart part, Object json) {
        Type type = part.getJavaType().getJavaTypeClass();
        if (part instanceof AttributeMapping attribute) {
            Type declared = attribute.getPropertyAccess().getGetter().getReturnType();
            if (declared instanceof ParameterizedType || declared instanceof Class<?> plain && plain.isPrimitive()) {
                type = declared;
            }
        }
        try {
            if (json != null && type == Blob.class) {
                return new SerialBlob((byte[]) JavaValues.convert(json, byte[].class));
            } else if (json != null && type == Clob.class) {
                return new SerialClob((char[]) JavaValues.convert(json, char[].class));
            }
            return JavaValues.convert(json, type);
        } catch (IllegalArgumentException e) {
            Object converter = converter(part);
            if (converter == null || json instanceof Map || json instanceof Collection) {
                throw e;
            }
            JavaType<?> column = Internals.call(converter, "getRelationalJavaType");
            return Internals.call(converter, "toDomainValue", JavaValues.convert(json, column.getJavaTypeClass()));
        } catch (SQLException e) {
            throw new IllegalArgumentException(e);
        }
    }

    /** A column's value in a form that outlives its session, and that a feature could have written. */
    static Object read(BasicValuedModelPart part, Object value, boolean fieldsAreNamed) {
        try {
            if (value instanceof Blob blob) {
                return blob.getBytes(1, (int) blob.length());
            } else if (value instanceof Clob clob) {
                return clob.getSubString(1, (int) clob.length());
            }
        } catch (SQLException e) {
            throw new HibernateException(e);
        }
        Object converter = converter(part);
        boolean opaque = converter != null && !fieldsAreNamed && JavaValues.toJson(value) instanceof Map;
        Type declared = part instanceof AttributeMapping attribute
                ? attribute.getPropertyAccess().getGetter().getReturnType()
                : value.getClass();
        return opaque
                ? Internals.call(converter, "toRelationalValue", value)
                : Stored.column(value, ResolvableType.forType(declared));
    }

    static Object embed(
            EmbeddableMappingType type, Map<AttributeMapping, Object> stated, SessionFactoryImplementor factory) {
        Class<?> mapped = type.getJavaType().getJavaTypeClass();
        if (!mapped.isRecord() && hasPlainConstructor(mapped)) {
            Object object = BeanUtils.instantiateClass(mapped);
            stated.forEach((attribute, value) -> attribute.setValue(object, value));
            return object;
        }
        Object[] values = Mappings.attributes(type).stream()
                .map(attribute -> stated.containsKey(attribute) ? stated.get(attribute) : blank(attribute))
                .toArray();
        ValueAccess access = () -> values;
        Object[] arguments =
                INSTANTIATE.getParameterCount() == 1 ? new Object[] {access} : new Object[] {access, factory};
        return ReflectionUtils.invokeMethod(
                INSTANTIATE, type.getRepresentationStrategy().getInstantiator(), arguments);
    }

    private static Object blank(AttributeMapping attribute) {
        Class<?> type = attribute.getPropertyAccess().getGetter().getReturnTypeClass();
        return type.isPrimitive() ? JavaValues.convert(ZEROS.getOrDefault(type, 0), type) : null;
    }

    private static boolean hasPlainConstructor(Class<?> type) {
        return Arrays.stream(type.getDeclaredConstructors()).anyMatch(known -> known.getParameterCount() == 0);
    }

    /** The converter of one of the application's own value classes, which a feature may write as its column. */
    private static Object converter(BasicValuedModelPart part) {
        Class<?> type = part.getJavaType().getJavaTypeClass();
        return type.isEnum() || type.isArray() || type.getName().startsWith("java.") ? null : Internals.converter(part);
    }
}
