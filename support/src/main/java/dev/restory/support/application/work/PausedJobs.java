package dev.restory.support.application.work;

import java.lang.reflect.Method;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.scheduling.annotation.ScheduledAnnotationBeanPostProcessor;
import org.springframework.test.util.ReflectionTestUtils;

/** Keeps {@code @Scheduled} methods and Quartz's triggers from firing by themselves. */
public final class PausedJobs implements ApplicationContextInitializer<ConfigurableApplicationContext> {

    static final String BEAN = PausedJobs.class.getName();

    @Override
    public void initialize(ConfigurableApplicationContext context) {
        context.getBeanFactory().registerSingleton(BEAN, this);
        context.addBeanFactoryPostProcessor(beans -> {
            // Its name differs between the versions of Spring.
            for (String name : beans.getBeanNamesForType(ScheduledAnnotationBeanPostProcessor.class, true, false)) {
                ((BeanDefinitionRegistry) beans).removeBeanDefinition(name);
                RootBeanDefinition idle = new RootBeanDefinition(Idle.class, Idle::new);
                idle.setRole(BeanDefinition.ROLE_INFRASTRUCTURE);
                ((BeanDefinitionRegistry) beans).registerBeanDefinition(name, idle);
            }
        });
        context.getBeanFactory().addBeanPostProcessor(new BeanPostProcessor() {
            @Override
            public Object postProcessBeforeInitialization(Object bean, String name) {
                if (Jobs.isA(bean, "org.springframework.scheduling.quartz.SchedulerFactoryBean")) {
                    ReflectionTestUtils.invokeMethod(bean, "setAutoStartup", false);
                } else if (Jobs.isA(bean, Jobs.QUARTZ)) {
                    ReflectionTestUtils.invokeMethod(bean, "standby");
                }
                return bean;
            }
        });
    }

    /** Hands no task to a scheduler. Without a context it takes no event for the start of its own. */
    static final class Idle extends ScheduledAnnotationBeanPostProcessor {

        @Override
        public void afterSingletonsInstantiated() {}

        @Override
        protected void processScheduled(Scheduled scheduled, Method method, Object bean) {}

        @Override
        public void setApplicationContext(ApplicationContext context) {}
    }
}
