package dev.restory.support.store.hibernate;

import dev.restory.support.store.JavaValues;
import dev.restory.support.store.StoreException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.AttributeMetadata;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.persister.entity.UnionSubclassEntityPersister;
import org.springframework.util.ReflectionUtils;

/** What Hibernate's versions from 6.1 to 7 each call otherwise. One source compiles against all, so it is called by reflection. */
final class Internals {

    private static final Map<List<Object>, Optional<Method>> METHODS = new ConcurrentHashMap<>();

    private Internals() {}

    /** A table and the columns of its key, as SQL spells them. */
    record Keyed(String name, List<String> key) {}

    /** The table of this very class. */
    static Keyed mappedTable(EntityPersister type) {
        return has(type, "getMappedTableDetails", 0)
                ? keyed(call(type, "getMappedTableDetails"))
                : new Keyed(
                        call(type, "getTableName"),
                        List.of(Internals.<String[]>call(type, "getIdentifierColumnNames")));
    }

    /** The table that gives it its id. */
    static Keyed idTable(EntityPersister type) {
        if (has(type, "getIdentifierTableDetails", 0)) {
            return keyed(call(type, "getIdentifierTableDetails"));
        }
        return mappedTable(type instanceof UnionSubclassEntityPersister ? type : Mappings.root(type));
    }

    private static Keyed keyed(Object details) {
        List<Object> columns = call(call(details, "getKeyDetails"), "getKeyColumns");
        return new Keyed(
                call(details, "getTableName"),
                columns.stream()
                        .map(column -> Internals.<String>call(column, "getColumnName"))
                        .toList());
    }

    /** Those that a row of it is written to. */
    static List<String> tables(EntityPersister type) {
        List<String> tables = new ArrayList<>();
        if (has(type, "getTableSpan", 0) && !has(type, "getTableMappings", 0)) {
            int span = call(type, "getTableSpan");
            IntStream.range(0, span)
                    .filter(at -> !Internals.<Boolean>call(type, "isInverseTable", at))
                    .forEach(at -> tables.add(call(type, "getTableName", at)));
        } else {
            for (Object table : Internals.<Object[]>call(type, "getTableMappings")) {
                if (!Internals.<Boolean>call(table, "isInverse")) {
                    tables.add(call(table, "getTableName"));
                }
            }
        }
        return tables;
    }

    static String discriminatorValue(EntityPersister type) {
        return call(type, "getDiscriminatorSQLValue");
    }

    static Object idGenerator(EntityPersister type) {
        return call(type, has(type, "getGenerator", 0) ? "getGenerator" : "getIdentifierGenerator");
    }

    /** Whether the database gives the id as it inserts. */
    static boolean hasIdentity(EntityPersister type) {
        Object generator = idGenerator(type);
        return has(generator, "generatedOnExecution", 0)
                ? call(generator, "generatedOnExecution")
                : call(type, "isIdentifierAssignedByInsert");
    }

    /** The generator's next value, or {@code current} if it works only in the database. */
    static Object generate(Object generator, SessionImplementor session, Object entity, Object current) {
        Optional<Method> method = find(generator, "generate", 4);
        if (method.isPresent()) {
            Object insert = JavaValues.convert("INSERT", method.get().getParameterTypes()[3]);
            return call(generator, "generate", session, entity, current, insert);
        }
        return has(generator, "generate", 2) ? call(generator, "generate", session, entity) : current;
    }

    static Object firstVersion(EntityPersister type, Object entity, SessionImplementor session) {
        if (has(type, "getVersionGenerator", 0)) {
            Object generator = call(type, "getVersionGenerator");
            return generator == null ? null : generate(generator, session, entity, null);
        }
        Object javaType = type.getVersionJavaType();
        return has(javaType, "seed", 1)
                ? call(javaType, "seed", session)
                : call(javaType, "seed", null, null, null, session);
    }

    /** Whether an insert into an identity column takes an id. It does not from 6.2 to 6.4. */
    static boolean insertsIdentities(EntityPersister type) {
        return !has(type, "getInsertCoordinator", 0) || has(call(type, "getInsertCoordinator"), "insert", 4);
    }

    static void insert(Seed seed, Object[] values, SessionImplementor session) {
        EntityPersister type = seed.type;
        if (hasIdentity(type) && !insertsIdentities(type)) {
            call(type, "insert", values, seed.entity, session);
        } else if (has(type, "getInsertCoordinator", 0) && insertsIdentities(type)) {
            call(call(type, "getInsertCoordinator"), "insert", seed.entity, seed.id, values, session);
        } else {
            call(type, "insert", seed.id, values, seed.entity, session);
        }
    }

    static AttributeMetadata metadata(AttributeMapping attribute) {
        return has(attribute, "getAttributeMetadata", 0)
                ? call(attribute, "getAttributeMetadata")
                : call(
                        call(attribute, "getAttributeMetadataAccess"),
                        "resolveAttributeMetadata",
                        attribute.findContainingEntityMapping());
    }

    static boolean isGenerated(AttributeMapping attribute) {
        if (has(attribute, "getGenerator", 0)) {
            return call(attribute, "getGenerator") != null;
        }
        Object generation = call(attribute, "getValueGeneration");
        return generation != null
                && !"NEVER"
                        .equals(Internals.<Object>call(generation, "getGenerationTiming")
                                .toString());
    }

    /** Null if it has none. */
    static Object converter(BasicValuedModelPart part) {
        Object own = has(part, "getValueConverter", 0) ? call(part, "getValueConverter") : null;
        return own != null || !has(part.getJdbcMapping(), "getValueConverter", 0)
                ? own
                : call(part.getJdbcMapping(), "getValueConverter");
    }

    /** The column of {@code @SoftDelete}, or null. */
    static String softDeleteColumn(EntityPersister type) {
        Object mapping = has(type, "getSoftDeleteMapping", 0) ? call(type, "getSoftDeleteMapping") : null;
        return mapping == null ? null : call(mapping, "getColumnName");
    }

    static void fetchInBatches(SessionImplementor session, int size) {
        if (has(session, "setFetchBatchSize", 1)) {
            call(session, "setFetchBatchSize", size);
        }
    }

    private static boolean has(Object target, String name, int parameters) {
        return find(target, name, parameters).isPresent();
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // Each caller knows the method.
    static <T> T call(Object target, String name, Object... arguments) {
        Method method = find(target, name, arguments.length)
                .orElseThrow(() -> new StoreException(
                        0,
                        "Restory does not know this version of Hibernate: "
                                + target.getClass().getName() + " has no " + name));
        return (T) ReflectionUtils.invokeMethod(method, target, arguments);
    }

    private static Optional<Method> find(Object target, String name, int parameters) {
        return target == null
                ? Optional.empty()
                : METHODS.computeIfAbsent(
                        List.of(target.getClass(), name, parameters),
                        key -> Stream.concat(
                                        Stream.of(target.getClass().getMethods()),
                                        Stream.of(ReflectionUtils.getAllDeclaredMethods(target.getClass())))
                                .filter(it -> it.getName().equals(name)
                                        && it.getParameterCount() == parameters
                                        && it.trySetAccessible())
                                .findFirst());
    }
}
