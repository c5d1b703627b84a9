package dev.restory.support.store.hibernate;

import dev.restory.support.store.StoreException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.ManagedMappingType;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.metamodel.mapping.SelectableMapping;
import org.hibernate.persister.entity.EntityPersister;

/** Says why a row was refused, by the feature's names where that can be worked out. */
final class Refusal {

    private Refusal() {}

    static StoreException explain(Seed seed, RuntimeException failure) {
        String name = Mappings.name(seed.type);
        String reason = Mappings.reason(failure);
        List<String> missing = new ArrayList<>();
        if (Pattern.compile("(?i)\\bnull\\b|default value").matcher(reason).find()) {
            findMissing(seed.type, seed.entity, "", reason, missing);
        }
        return missing.isEmpty()
                ? Mappings.failure(seed.line, "this " + name + " cannot be stored", failure)
                : new StoreException(seed.line, name + " needs a value for " + String.join(", ", missing), failure);
    }

    /** Lists the empty fields that the mapping requires, or whose column the database has complained of. */
    private static void findMissing(
            ManagedMappingType type, Object object, String prefix, String reason, List<String> missing) {
        for (AttributeMapping attribute : Mappings.attributes(type)) {
            if (Mappings.isBackref(attribute) || attribute instanceof PluralAttributeMapping) {
                continue;
            }
            String path = prefix + attribute.getAttributeName();
            Object value = object == null ? null : attribute.getValue(object);
            if (Mappings.embedded(attribute) != null) {
                findMissing(Mappings.embedded(attribute), value, path + ".", reason, missing);
            } else if (value == null && Internals.metadata(attribute).isInsertable()) {
                boolean required = type instanceof EntityPersister entity
                        && !Internals.metadata(attribute).isNullable()
                        && !Internals.isGenerated(attribute)
                        && !Mappings.isVersion(entity, attribute);
                if (required || Mappings.columns(attribute).stream().anyMatch(column -> names(reason, column))) {
                    missing.add("'" + path + "'");
                }
            }
        }
    }

    private static boolean names(String reason, SelectableMapping column) {
        String name = column.getSelectionExpression().replaceAll("[\"`]", "");
        return Pattern.compile("(?i)(column|field):? [\"']?" + Pattern.quote(name) + "\\b")
                .matcher(reason)
                .find();
    }
}
