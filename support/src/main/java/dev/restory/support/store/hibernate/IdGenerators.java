package dev.restory.support.store.hibernate;

import dev.restory.support.store.JavaValues;
import dev.restory.support.store.StoreException;
import dev.restory.support.store.sql.Schema;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.id.IncrementGenerator;
import org.hibernate.id.PersistentIdentifierGenerator;
import org.hibernate.id.enhanced.SequenceStyleGenerator;
import org.hibernate.metamodel.mapping.EmbeddableMappingType;
import org.hibernate.persister.entity.EntityPersister;
import org.springframework.test.util.ReflectionTestUtils;

/** Lets the Background's ids past the application's id generators, and keeps the generators from giving them again. */
final class IdGenerators {

    /** Up to this many ids are drawn rather than restart a sequence. */
    private static final long NEAR = 200;

    /** No run of tests draws this many ids. */
    private static final long OUT_OF_REACH = 100_000;

    private static final Pattern END_OF_COLUMNS = Pattern.compile("\\) values ");

    private static final Pattern INSERT = Pattern.compile(
            "(?s)(.*insert into \\S+) (?:\\((.*?)\\) values \\((.*)\\)|default values|values \\( ?\\))( returning .*)?");

    private final Schema schema;
    private final Set<String> identityInserts = new HashSet<>();
    private final Map<Object, Long> drawn = new HashMap<>();

    /** The row that is about to be inserted, if Hibernate leaves its id out of the statement. */
    private Seed unbound;

    IdGenerators(Schema schema) {
        this.schema = schema;
    }

    /** Notes that a row is about to be inserted. */
    void expect(Seed seed) {
        EntityPersister type = seed.type;
        unbound = isIdentity(type) && !Internals.insertsIdentities(type) ? seed : null;
        if (isIdentity(type)) {
            schema.requireSeedableIdentity(Internals.idTable(type).name(), seed.line);
            if (schema.overridesIdentities()) {
                identityInserts.add(Internals.idTable(type).name());
            }
        }
    }

    /** Rewrites an insert so that an identity column takes its id, even one that is {@code GENERATED ALWAYS}. */
    String allowChosenId(String written) {
        String sql = unbound == null ? written : withId(written, unbound);
        for (String table : identityInserts) {
            if (sql.contains("insert into " + table + " (")) {
                return END_OF_COLUMNS.matcher(sql).replaceFirst(") overriding system value values ");
            }
        }
        return sql;
    }

    /** Some dialects name the column, as the last, and give it its default. */
    private static String withId(String sql, Seed seed) {
        Matcher insert = INSERT.matcher(sql);
        if (!insert.matches()
                || !insert.group(1).endsWith(" " + Internals.idTable(seed.type).name())) {
            return sql;
        }
        String id = idColumn(seed.type);
        String columns = Objects.toString(insert.group(2), "");
        String values = Objects.toString(insert.group(3), "");
        if (("," + columns.replace(" ", "")).endsWith("," + id)) {
            values = values.substring(0, values.lastIndexOf(',') + 1);
        } else {
            values += columns.isEmpty() ? "" : ",";
            columns += (columns.isEmpty() ? "" : ",") + id;
        }
        return insert.group(1) + " (" + columns + ") values (" + values + ((Number) seed.id).longValue() + ")"
                + Objects.toString(insert.group(4), "");
    }

    /** An id for a row that states none. {@code lastIds} carries the numbers given so far in this reset. */
    Object choose(Seed seed, Seeds seeds, Map<EntityPersister, Long> lastIds, SessionImplementor session) {
        EntityPersister type = seed.type;
        if (isIdentity(type) || isCounter(type)) {
            // The generator has yet to be advanced, so it might give an id that a later row states.
            EntityPersister root = Mappings.root(type);
            long last = lastIds.computeIfAbsent(root, key -> {
                long stored = session.doReturningWork(jdbc -> largestStored(type, jdbc));
                return Math.max(stored, ids(seeds, root).last());
            });
            lastIds.put(root, last + 1);
            return JavaValues.convert(
                    last + 1, type.getIdentifierMapping().getJavaType().getJavaTypeClass());
        }
        String message = Mappings.name(type) + " needs an id, since the application does not generate one";
        Object id = type.getIdentifier(seed.entity, session);
        try {
            EmbeddableMappingType composite = Mappings.embedded(type.getIdentifierMapping());
            if (id == null && composite != null) {
                // Hibernate 6 fills in the parts that come from a @MapsId, but does not make the object.
                type.setIdentifier(seed.entity, PlainValues.embed(composite, Map.of(), session.getFactory()), session);
            }
            id = Internals.generate(Internals.idGenerator(type), session, seed.entity, id);
        } catch (RuntimeException e) {
            throw new StoreException(seed.line, message, e);
        }
        if (id == null) {
            throw new StoreException(seed.line, message);
        }
        return id;
    }

    void advance(Seeds seeds, SessionImplementor session) {
        Set<EntityPersister> types = new HashSet<>(seeds.types());
        seeds.all().forEach(seed -> types.add(seed.type));
        for (EntityPersister type : types) {
            if (isIdentity(type)) {
                session.doWork(connection -> restartIdentity(type, connection));
            } else if (isCounter(type)) {
                drawPast(ids(seeds, Mappings.root(type)), type, session);
            }
        }
    }

    /** The table is asked rather than the seeds, since a trigger may have added rows to it. */
    private void restartIdentity(EntityPersister type, Connection connection) throws SQLException {
        String table = Internals.idTable(type).name();
        schema.restartIdentity(table, idColumn(type), largestStored(type, connection) + 1, connection);
    }

    /** Restarting a sequence is not enough: Hibernate would first hand out the rest of the ids that it has pooled. */
    private void drawPast(TreeSet<Long> ids, EntityPersister type, SessionImplementor session) {
        Object generator = Internals.idGenerator(type);
        long largest = ids.last();
        long last = drawn.getOrDefault(generator, 0L);
        if (last >= largest) {
            return;
        }
        last = draw(generator, session);
        if (largest - last > NEAR && !restartSequence(generator, largest, session)) {
            Long reachable = ids.floor(last + OUT_OF_REACH);
            largest = reachable == null ? last : reachable;
        }
        for (long previous = last - 1; last < largest && last > previous; last = draw(generator, session)) {
            previous = last;
        }
        drawn.put(generator, last);
    }

    private boolean restartSequence(Object generator, long largest, SessionImplementor session) {
        if (!(generator instanceof SequenceStyleGenerator sequence)) {
            return false;
        }
        // HSQLDB's sequences have 32 bits.
        if (largest > Integer.MAX_VALUE - OUT_OF_REACH && schema.isOneOf("HSQL Database Engine")) {
            return false;
        }
        var structure = sequence.getDatabaseStructure();
        String name = session.getFactory().getSqlStringGenerationContext().format(structure.getPhysicalName());
        long start = largest + structure.getIncrementSize();
        if (!structure.isPhysicalSequence()) {
            // MySQL has a table in place of a sequence. The generator reads it on a connection of its own.
            Object column = ReflectionTestUtils.getField(structure, "valueColumnNameText");
            session.doWork(connection -> {
                Schema.execute(
                        connection,
                        "update " + name + " set " + column + " = ? where " + column + " < ?",
                        List.of(start, start));
                connection.commit();
            });
            return true;
        }
        String nextValue =
                session.getJdbcServices().getDialect().getSequenceSupport().getSequenceNextValString(name);
        session.doWork(connection -> {
            if (Schema.number(connection, nextValue) < start) {
                Schema.execute(connection, "alter sequence " + name + " restart with " + start, List.of());
            }
        });
        return true;
    }

    private static long draw(Object generator, SessionImplementor session) {
        return ((Number) Internals.generate(generator, session, null, null)).longValue();
    }

    private static TreeSet<Long> ids(Seeds seeds, EntityPersister root) {
        TreeSet<Long> ids = new TreeSet<>(Set.of(0L));
        for (Seed seed : seeds.all()) {
            if (seed.id instanceof Number id && Mappings.root(seed.type) == root) {
                ids.add(id.longValue());
            }
        }
        return ids;
    }

    private static long largestStored(EntityPersister type, Connection connection) throws SQLException {
        return Schema.largest(connection, Internals.idTable(type).name(), idColumn(type));
    }

    private static String idColumn(EntityPersister type) {
        return Internals.idTable(type).key().get(0);
    }

    private static boolean isIdentity(EntityPersister type) {
        return hasNumericId(type) && Internals.hasIdentity(type);
    }

    private static boolean isCounter(EntityPersister type) {
        Object generator = Internals.idGenerator(type);
        return hasNumericId(type)
                && (generator instanceof PersistentIdentifierGenerator || generator instanceof IncrementGenerator);
    }

    private static boolean hasNumericId(EntityPersister type) {
        return Number.class.isAssignableFrom(
                type.getIdentifierMapping().getJavaType().getJavaTypeClass());
    }
}
