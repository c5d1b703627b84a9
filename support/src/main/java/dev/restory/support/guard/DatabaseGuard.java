package dev.restory.support.guard;

import java.sql.Connection;
import java.sql.SQLException;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.core.env.ConfigurableEnvironment;

/**
 * Stops a test's application from starting on a database or a cache that is not disposable, and gives each in-memory
 * database a name of its own, so that other tests keep their rows.
 */
public final class DatabaseGuard implements ApplicationContextInitializer<ConfigurableApplicationContext> {

    private static final String BEAN = DatabaseGuard.class.getName();

    @Override
    public void initialize(ConfigurableApplicationContext context) {
        if (context.getBeanFactory().containsSingleton(BEAN)) {
            return;
        }
        Admission admission = new Admission(context.getEnvironment());
        ConfiguredUrls urls = new ConfiguredUrls(context, admission);
        urls.inspect();
        // Again once the configuration classes are read, since they bring their @PropertySource.
        context.addBeanFactoryPostProcessor(beans -> {
            urls.inspect();
            urls.requireReplacements(beans);
        });
        context.getBeanFactory().addBeanPostProcessor(admission.containers());

        new QuartzFiles(admission).inspectDefault(context.getClassLoader());
        Caches caches = new Caches(admission);
        context.getBeanFactory().addBeanPostProcessor(caches);
        // Hibernate may start in the background, and asking it for its cache any earlier could block it.
        context.addApplicationListener(event -> {
            if (event instanceof ContextRefreshedEvent refreshed && refreshed.getApplicationContext() == context) {
                caches.inspectAll(context);
            }
        });
        RepositoryStores repositories = new RepositoryStores(admission);
        context.addBeanFactoryPostProcessor(repositories);
        context.getBeanFactory().addBeanPostProcessor(repositories);

        DataSources sources = new DataSources(admission);
        context.getBeanFactory().addBeanPostProcessor(new BeanInspector(admission, sources));
        context.getBeanFactory().registerSingleton(BEAN, sources);
    }

    /** Throws unless the guard watched this context start. */
    public static void requireIn(ApplicationContext context) {
        if (!context.containsLocalBean(BEAN)) {
            throw new IllegalStateException("Restory resets no data in an application that started without its guard."
                    + " Add @ContextConfiguration(initializers = DatabaseGuard.class) to the test.");
        }
    }

    /** The last look before a Spring Data repository is emptied: throws unless it is in memory or in a container. */
    public static void requireDisposable(ApplicationContext context, Object repository, String origin) {
        requireIn(context);
        new RepositoryStores(admissionOf(context)).inspect(repository, origin);
    }

    /** The last look before caches are emptied: throws unless each of them is inside this JVM. */
    public static void requireDisposableCaches(ApplicationContext context) {
        new Caches(admissionOf(context)).inspectAll(context);
    }

    static Admission admissionOf(ApplicationContext context) {
        return context.containsLocalBean(BEAN)
                ? context.getBean(BEAN, DataSources.class).admission()
                : new Admission((ConfigurableEnvironment) context.getEnvironment());
    }

    /** The last look before rows are deleted: throws unless this very connection leads to a disposable database. */
    public static void requireDisposable(ApplicationContext context, Connection connection) throws SQLException {
        requireIn(context);
        context.getBean(BEAN, DataSources.class).inspect(connection, "the connection that was about to be used");
    }
}
