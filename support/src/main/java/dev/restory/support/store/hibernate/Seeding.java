package dev.restory.support.store.hibernate;

import dev.restory.support.store.sql.Schema.Name;
import java.time.temporal.Temporal;
import java.util.Calendar;
import java.util.Date;
import java.util.Set;
import org.hibernate.jpa.event.spi.CallbackType;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;

/**
 * What storing a Background did.
 *
 * @param tables those that were emptied for it, or none if it shares one with rows that were kept
 */
record Seeding(Seeds seeds, Set<Name> tables) {

    /** Whether the rows of its tables are all that it did, and would do as well later. */
    boolean mayStand() {
        return !tables.isEmpty()
                && seeds.all().stream().noneMatch(seed -> reachesFurther(seed) || hasUnstatedTime(seed));
    }

    /** The application may have counted it from the present, as it would a date of expiry. */
    private static boolean hasUnstatedTime(Seed seed) {
        for (AttributeMapping attribute : Mappings.attributes(seed.type)) {
            Object value = Mappings.isBackref(attribute) || seed.stated.containsKey(attribute)
                    ? null
                    : attribute.getValue(seed.entity);
            if (value instanceof Temporal || value instanceof Date || value instanceof Calendar) {
                return true;
            }
        }
        return false;
    }

    /** A callback may do anything, and a one-to-many writes its key into rows that may be another table's. */
    @SuppressWarnings({"deprecation", "removal"}) // No other way to the callbacks is common to Hibernate 6 and 7.
    private boolean reachesFurther(Seed seed) {
        var callbacks = seed.type.getFactory().getEventEngine().getCallbackRegistry();
        return !seeds.types().contains(seed.type)
                || callbacks.hasRegisteredCallbacks(seed.type.getMappedClass(), CallbackType.PRE_PERSIST)
                || seed.stated.entrySet().stream()
                        .anyMatch(stated -> stated.getKey() instanceof PluralAttributeMapping plural
                                && plural.getCollectionDescriptor().isOneToMany()
                                && OwningSides.items(stated.getValue()).stream()
                                        .anyMatch(item -> seeds.holding(item) == null));
    }
}
