package dev.restory.support.guard;

import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.sql.DataSource;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Finds the databases behind a {@link DataSource}, without connecting where it will say. */
final class DataSources {

    private final Admission admission;
    private final Set<DataSource> admitted = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<String> containerUrls = new HashSet<>();

    DataSources(Admission admission) {
        this.admission = admission;
    }

    Admission admission() {
        return admission;
    }

    /** Refuses a source unless all of its databases are disposable, and renames those in memory. */
    synchronized void inspect(DataSource source, String origin) {
        if (!admitted.add(source)) {
            return;
        }
        boolean refused = true;
        try {
            List<DataSource> targets = targets(source, origin);
            targets.forEach(target -> inspect(target, origin));
            if (targets.isEmpty() && !inspectUrl(source, origin)) {
                inspectConnection(source, origin);
            }
            refused = false;
        } finally {
            if (refused) {
                admitted.remove(source);
            }
        }
    }

    /** Refuses an open connection unless its database is disposable. */
    synchronized void inspect(Connection connection, String origin) throws SQLException {
        String url = String.valueOf(connection.getMetaData().getURL());
        if (!containerUrls.contains(url)) {
            admission.admit(url, origin);
        }
    }

    /** What a wrapper, a router or a pool takes its connections from. */
    private List<DataSource> targets(DataSource source, String origin) {
        List<Object> targets = new ArrayList<>();
        if (Members.call(source, "getResolvedDataSources") instanceof Map<?, ?> routes) {
            Method choice = ReflectionUtils.findMethod(ClassUtils.getUserClass(source), "determineTargetDataSource");
            if (choice == null || !choice.getDeclaringClass().getName().startsWith("org.springframework.")) {
                admission.refuse("whichever " + source.getClass().getName() + " chooses", origin);
            }
            targets.addAll(routes.values());
            targets.add(Members.call(source, "getResolvedDefaultDataSource"));
        }
        targets.add(Members.call(source, "getTargetDataSource"));
        targets.add(Members.call(source, "getDataSource"));
        targets.add(Members.field(source, "readOnlyDataSource"));
        return targets.stream()
                .filter(target -> target instanceof DataSource && target != source)
                .map(DataSource.class::cast)
                .toList();
    }

    private boolean inspectUrl(DataSource source, String origin) {
        // Pools ignore their URL once they have one of these.
        if (Members.call(source, "getDataSourceClassName") != null
                || Members.call(source, "getDataSourceJNDI") != null) {
            return false;
        }
        for (String property : List.of("JdbcUrl", "Url", "URL")) {
            if (Members.call(source, "get" + property) instanceof String url) {
                String renamed = admission.admit(url, origin);
                if (new JdbcUrl(url).isContainer() || admission.containers().isNamedBy(url)) {
                    noteContainer(source);
                } else if (!renamed.equals(url)) {
                    rename(source, "set" + property, renamed);
                }
                return true;
            }
        }
        return false;
    }

    /** A container's connections give the address at which it runs, not the {@code jdbc:tc:} that started it. */
    private void noteContainer(DataSource source) {
        try (Connection connection = source.getConnection()) {
            containerUrls.add(connection.getMetaData().getURL());
        } catch (SQLException e) {
            throw new IllegalStateException("The database's container does not answer", e);
        }
    }

    private void inspectConnection(DataSource source, String origin) {
        if (admission.isWaived()) {
            // It need not be able to connect yet, so it is locked by its class.
            admission.refuse("a " + source.getClass().getName(), origin);
            return;
        }
        try (Connection connection = source.getConnection()) {
            inspect(connection, origin);
        } catch (SQLException e) {
            admission.refuse("a " + source.getClass().getName() + " that has no URL and does not connect", origin);
        }
    }

    private static void rename(DataSource source, String setter, String url) {
        Method method = ClassUtils.getMethodIfAvailable(source.getClass(), setter, String.class);
        boolean started = Members.call(source, "getHikariPoolMXBean") != null;
        if (method != null && !started) {
            ReflectionUtils.makeAccessible(method);
            ReflectionUtils.invokeMethod(method, source, url);
        }
    }
}
