package dev.restory.support.application.jwt;

import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.security.oauth2.jwt.JwtDecoder;

/** Makes each {@link JwtDecoder} bean only when a real token comes, since making one may ask the issuer for its keys. */
public final class LazyDecoders implements ApplicationContextInitializer<ConfigurableApplicationContext> {

    @Override
    public void initialize(ConfigurableApplicationContext context) {
        context.addBeanFactoryPostProcessor(factory -> {
            DefaultListableBeanFactory beans = (DefaultListableBeanFactory) factory;
            for (String name : beans.getBeanNamesForType(JwtDecoder.class, true, false)) {
                if (beans.containsBeanDefinition(name)
                        && beans.getBeanDefinition(name) instanceof AbstractBeanDefinition own) {
                    defer(name, own, beans);
                }
            }
        });
    }

    /** The real one lives in a factory of its own, where no search by type finds it. */
    private static void defer(String name, AbstractBeanDefinition own, DefaultListableBeanFactory beans) {
        DefaultListableBeanFactory aside = new DefaultListableBeanFactory(beans);
        aside.copyConfigurationFrom(beans);
        aside.registerBeanDefinition(name, own);
        JwtDecoder deferred = token -> aside.getBean(name, JwtDecoder.class).decode(token);
        RootBeanDefinition definition = new RootBeanDefinition(JwtDecoder.class, () -> deferred);
        definition.setPrimary(own.isPrimary());
        beans.removeBeanDefinition(name);
        beans.registerBeanDefinition(name, definition);
    }
}
