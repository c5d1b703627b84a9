package dev.restory.support.store.hibernate;

import dev.restory.support.json.Spelling;
import dev.restory.support.store.Fields;
import dev.restory.support.store.Stored;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.SelectableMapping;
import org.hibernate.persister.entity.EntityPersister;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ConcurrentReferenceHashMap;

/** The rows that an entity's {@code @SQLRestriction} or {@code @SoftDelete} hides from the application. */
final class SoftDeletes {

    private static final String ANNOTATIONS = "org.hibernate.annotations.";

    private static final Map<Class<?>, String> RESTRICTIONS = new ConcurrentReferenceHashMap<>();

    private SoftDeletes() {}

    /** The column of {@code @SoftDelete} has no attribute. If this name is its, the value that a deleted row has. */
    static Boolean valueWhenDeleted(EntityPersister type, String name) {
        String column = Internals.softDeleteColumn(Mappings.root(type));
        if (column == null
                || !Spelling.letters(column).equals(Spelling.letters(name))
                || Mappings.find(type, name) != null) {
            return null;
        }
        String strategy = annotation(type.getMappedClass(), "SoftDelete")
                .getValue("strategy")
                .map(Object::toString)
                .orElse("DELETED");
        return Map.of("DELETED", true, "ACTIVE", false).get(strategy);
    }

    /** Those of the named fields that decide whether a row is hidden; none unless all such fields are named. */
    static Set<String> flags(EntityPersister type, Fields named) {
        Set<String> names = named.children().keySet();
        Set<String> flags = names.stream()
                .filter(name -> valueWhenDeleted(type, name) != null)
                .collect(Collectors.toSet());
        String restriction = RESTRICTIONS.computeIfAbsent(type.getMappedClass(), SoftDeletes::restrictionOf);
        for (AttributeMapping attribute :
                restriction.isEmpty() ? List.<AttributeMapping>of() : Mappings.attributes(type)) {
            if (Mappings.columns(attribute).stream().anyMatch(column -> mentions(restriction, column))) {
                Optional<String> flag = names.stream()
                        .filter(name -> Mappings.find(type, name) == attribute)
                        .findFirst();
                if (flag.isEmpty()) {
                    return Set.of();
                }
                flags.add(flag.get());
            }
        }
        return flags;
    }

    /** Every row, past the restriction. Only SQL gets there, and only for an entity in one table. */
    static List<?> everyRow(EntityPersister type, SessionImplementor session) {
        String sql = "select {e.*} from " + Internals.mappedTable(type).name() + " e";
        return session.createNativeQuery(sql, type.getMappedClass(), "e").getResultList().stream()
                .filter(type.getMappedClass()::isInstance)
                .toList();
    }

    static Map<String, Object> hidden(EntityPersister type, Map<String, Object> row, Set<String> flags) {
        row.replaceAll((name, value) ->
                Optional.<Object>ofNullable(valueWhenDeleted(type, name)).orElse(value));
        return new Stored.Hidden(row, flags);
    }

    private static boolean mentions(String restriction, SelectableMapping column) {
        String name = Pattern.quote(column.getSelectionExpression().replaceAll("[\"`]", ""));
        return Pattern.compile("(?i)\\b" + name + "\\b").matcher(restriction).find();
    }

    private static String restrictionOf(Class<?> entity) {
        return annotation(entity, "SQLRestriction")
                .getValue("value")
                .or(() -> annotation(entity, "Where").getValue("clause"))
                .map(sql -> sql.toString().replaceAll("'[^']*'", ""))
                .orElse("");
    }

    private static MergedAnnotation<Annotation> annotation(Class<?> entity, String name) {
        return MergedAnnotations.from(entity, MergedAnnotations.SearchStrategy.SUPERCLASS)
                .get(ANNOTATIONS + name);
    }
}
