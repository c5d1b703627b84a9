package dev.restory.support.guard;

import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.sql.DataSource;
import org.springframework.beans.factory.config.BeanPostProcessor;

/** The second guard: each {@link DataSource}, before anything uses it. */
final class BeanInspector implements BeanPostProcessor {

    /** Beans that may change a schema as they start, and whose source need not be a bean itself. */
    private static final Set<String> CLIENTS = Set.of(
            "AbstractEntityManagerFactoryBean",
            "LocalSessionFactoryBean",
            "DataSourceInitializer",
            "DataSourceScriptDatabaseInitializer",
            "JdbcAccessor",
            "SpringLiquibase",
            "SchedulerFactoryBean",
            "Flyway");

    private final Admission admission;
    private final DataSources sources;

    BeanInspector(Admission admission, DataSources sources) {
        this.admission = admission;
        this.sources = sources;
    }

    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
        for (Class<?> type = bean.getClass(); type != null; type = type.getSuperclass()) {
            if (CLIENTS.contains(type.getSimpleName())) {
                inspectClient(bean, type.getSimpleName(), "the bean '" + name + "'");
            }
        }
        return bean;
    }

    /** Only now has a source got its {@code @ConfigurationProperties}. */
    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (bean instanceof DataSource source) {
            sources.inspect(source, "the bean '" + name + "'");
        }
        return bean;
    }

    private void inspectClient(Object bean, String kind, String origin) {
        Object settings = kind.equals("Flyway") ? Members.call(bean, "getConfiguration") : bean;
        Object source = Members.call(settings, "getDataSource");
        if (source == null) {
            source = Members.field(bean, "dataSource");
        }
        if (source instanceof DataSource found) {
            sources.inspect(found, origin);
        }
        if (kind.equals("SchedulerFactoryBean")) {
            new QuartzFiles(admission).inspectFactory(bean, origin);
            if (Members.field(bean, "nonTransactionalDataSource") instanceof DataSource second) {
                sources.inspect(second, origin);
            }
        }
        boolean known = source != null;
        for (String getter : List.of("getJpaPropertyMap", "getHibernateProperties")) {
            if (Members.call(bean, getter) instanceof Map<?, ?> properties) {
                known |= inspectProperties(properties, origin);
                if (!known) {
                    admission.refuse("one that only its persistence unit names", origin);
                }
            }
        }
    }

    private boolean inspectProperties(Map<?, ?> properties, String origin) {
        boolean named = false;
        for (Map.Entry<?, ?> property : properties.entrySet()) {
            if (property.getValue() instanceof DataSource source) {
                sources.inspect(source, origin);
                named = true;
            } else if (property.getValue() instanceof String url && url.startsWith("jdbc:")) {
                @SuppressWarnings("unchecked") // It holds a string already.
                Map.Entry<?, Object> entry = (Map.Entry<?, Object>) property;
                entry.setValue(admission.admit(url, property.getKey() + " of " + origin));
                named = true;
            }
        }
        return named;
    }
}
