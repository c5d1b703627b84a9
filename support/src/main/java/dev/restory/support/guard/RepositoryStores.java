package dev.restory.support.guard;

import java.util.stream.Stream;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.ClassUtils;

/** Refuses Spring Data repositories whose store is neither a JDBC database, which has its own guards, nor a map. */
final class RepositoryStores implements BeanFactoryPostProcessor, BeanPostProcessor {

    private static final String DATA = "org.springframework.data.";
    private static final String FACTORY = DATA + "repository.core.support.RepositoryFactoryBeanSupport";
    private static final String KEY_VALUE = DATA + "keyvalue.repository.support.KeyValueRepositoryFactoryBean";

    private final Admission admission;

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
                if (isA(type, FACTORY) && !isOfAKnownModule(type)) {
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
        }
        return bean;
    }

    /** Refuses a repository, or its factory, unless its entries are in a map. */
    void inspect(Object repository, String origin) {
        Object template = Members.field(repository, "operations");
        Object adapter = template == null ? null : Members.field(template, "adapter");
        Class<?> store = (adapter == null ? repository : adapter).getClass();
        if (!store.getName().equals(DATA + "map.MapKeyValueAdapter")) {
            admission.refuse("the store behind " + store.getName(), origin);
        }
    }

    private static boolean isOfAKnownModule(Class<?> factory) {
        String own = lineage(factory)
                .filter(name -> name.startsWith(DATA))
                .findFirst()
                .orElseThrow();
        return Stream.of("jpa.", "envers.", "jdbc.", "keyvalue.", "map.")
                .anyMatch(module -> own.startsWith(DATA + module));
    }

    private static boolean isA(Class<?> type, String ancestor) {
        return lineage(type).anyMatch(ancestor::equals);
    }

    private static Stream<String> lineage(Class<?> type) {
        return Stream.<Class<?>>iterate(type, each -> each != null, Class::getSuperclass)
                .map(Class::getName);
    }
}
