package dev.restory.support.guard;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.ClassUtils;

/** Refuses Spring Data repositories whose store is neither a JDBC database, which has its own guards, nor a map, nor in a container. */
final class RepositoryStores implements BeanFactoryPostProcessor, BeanPostProcessor {

    private static final String DATA = "org.springframework.data.";
    private static final String FACTORY = DATA + "repository.core.support.RepositoryFactoryBeanSupport";
    private static final String KEY_VALUE = DATA + "keyvalue.repository.support.KeyValueRepositoryFactoryBean";

    private static final String MONGO = DATA + "mongodb.repository.support.MongoRepositoryFactoryBean";

    private final Admission admission;
    private boolean awaitsMongoContainer;

    RepositoryStores(Admission admission) {
        this.admission = admission;
    }

    /** A repository's definition names its module, before any bean exists that could write to the store. */
    @Override
    public void postProcessBeanFactory(ConfigurableListableBeanFactory beans) {
        for (String name : beans.getBeanDefinitionNames()) {
            String className = beans.getBeanDefinition(name).getBeanClassName();
            if (className != null && ClassUtils.isPresent(className, beans.getBeanClassLoader())) {
                Class<?> type = ClassUtils.resolveClassName(className, beans.getBeanClassLoader());
                if (isA(type, MONGO) && Containers.provide("Mongo", beans)) {
                    awaitsMongoContainer = true;
                } else if (isA(type, FACTORY) && !isOfAKnownModule(type)) {
                    admission.refuse("the store behind " + type.getSimpleName(), "the repository '" + name + "'");
                }
            }
        }
    }

    /** Where a key-value repository keeps its entries shows only once it has its template. */
    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
        if (isA(bean.getClass(), KEY_VALUE)) {
            inspect(bean, "the repository '" + name + "'");
        } else if (awaitsMongoContainer && isA(bean.getClass(), MONGO)) {
            inspect(bean, "the repository '" + name + "'");
        } else if (awaitsMongoContainer
                && isA(bean.getClass(), "com.mongodb.client.internal.MongoClientImpl")
                && !isInAContainer(bean)) {
            admission.refuse("the MongoDB at " + hostsOf(bean), "the bean '" + name + "'");
        }
        return bean;
    }

    /** Refuses a repository, or its factory, unless its entries are in a map or in a container. */
    void inspect(Object repository, String origin) {
        Object template = Members.field(repository, "operations");
        Object adapter = template == null ? null : Members.field(template, "adapter");
        Class<?> store = (adapter == null ? repository : adapter).getClass();
        Object mongo = Members.call(
                template != null ? template : Members.field(repository, "mongoOperations"), "getMongoDatabaseFactory");
        Object client = Optional.ofNullable(Members.call(mongo, "getMongoClient"))
                .orElseGet(() -> Members.call(mongo, "getMongoCluster"));
        if (!store.getName().equals(DATA + "map.MapKeyValueAdapter") && !isInAContainer(client)) {
            admission.refuse("the store behind " + store.getName(), origin);
        }
    }

    private boolean isInAContainer(Object mongoClient) {
        List<String> hosts = hostsOf(mongoClient);
        return !hosts.isEmpty() && hosts.stream().allMatch(admission.containers()::isAt);
    }

    private static List<String> hostsOf(Object mongoClient) {
        Object settings = Members.call(Members.call(mongoClient, "getClusterDescription"), "getClusterSettings");
        return Members.call(settings, "getSrvHost") == null
                        && Members.call(settings, "getHosts") instanceof List<?> hosts
                ? hosts.stream().map(Object::toString).toList()
                : List.of();
    }

    private static boolean isOfAKnownModule(Class<?> factory) {
        String own = Members.lineage(factory)
                .filter(name -> name.startsWith(DATA))
                .findFirst()
                .orElseThrow();
        return Stream.of("jpa.", "envers.", "jdbc.", "keyvalue.", "map.")
                .anyMatch(module -> own.startsWith(DATA + module));
    }

    private static boolean isA(Class<?> type, String ancestor) {
        return Members.lineage(type).anyMatch(ancestor::equals);
    }
}
