package dev.restory.support.collaborator;

import java.util.List;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/** Puts a Mockito mock in place of each bean whose class a feature names. The feature then has a context of its own. */
public final class MockedBeans implements ApplicationContextInitializer<ConfigurableApplicationContext> {

    @Override
    public void initialize(ConfigurableApplicationContext context) {
        String[] names = StringUtils.commaDelimitedListToStringArray(
                context.getEnvironment().getProperty("restory.mocked"));
        Collaborators collaborators = new Collaborators();
        context.getBeanFactory().registerSingleton(Collaborators.class.getName(), collaborators);
        context.addBeanFactoryPostProcessor(
                beans -> replace((DefaultListableBeanFactory) beans, List.of(names), collaborators));
    }

    private static void replace(DefaultListableBeanFactory beans, List<String> names, Collaborators collaborators) {
        for (String bean : beans.getBeanDefinitionNames()) {
            Class<?> declared = beans.getType(bean, false);
            if (declared == null || bean.startsWith("scopedTarget.")) {
                continue;
            }
            Class<?> type = ClassUtils.getUserClass(declared);
            collaborators.knowOf(type);
            if (names.stream().anyMatch(name -> Collaborators.isNamed(type, name))) {
                BeanDefinition original = beans.getMergedBeanDefinition(bean);
                RootBeanDefinition mocked = new RootBeanDefinition(type);
                mocked.setPrimary(original.isPrimary());
                if (original instanceof RootBeanDefinition root) {
                    mocked.copyQualifiersFrom(root);
                    mocked.setQualifiedElement(root.getResolvedFactoryMethod());
                }
                beans.removeBeanDefinition(bean);
                beans.registerBeanDefinition(bean, mocked);
                // As a finished singleton it gets no proxy and no injection.
                beans.registerSingleton(bean, collaborators.mockOf(type));
            }
        }
    }
}
