package dev.restory.support.application.mockito;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Set;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.mockito.Mockito;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.BeansException;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.test.context.TestContext;
import org.springframework.test.context.TestContextManager;
import org.springframework.test.context.TestExecutionListener;
import org.springframework.test.context.junit.jupiter.SpringExtension;
import org.springframework.test.web.client.MockRestServiceServer;

/**
 * Spring looks through every bean for mocks to reset, up to five times a test, which takes longer than resetting the
 * database. This spares it the search while the context has no mock. With a Spring that keeps its listeners elsewhere,
 * or calls them otherwise, it does nothing.
 */
public final class MockResets implements BeforeAllCallback {

    private static final Set<String> LISTENERS = Set.of(
            "org.springframework.test.context.bean.override.mockito.MockitoResetTestExecutionListener",
            "org.springframework.boot.test.mock.mockito.ResetMocksTestExecutionListener",
            "org.springframework.boot.test.autoconfigure.web.client.MockRestServiceServerResetTestExecutionListener");

    private ConfigurableListableBeanFactory searched;
    private int singletons;
    private boolean hasMocks;

    @Override
    public void beforeAll(ExtensionContext test) {
        ExtensionContext.Store managers =
                test.getRoot().getStore(ExtensionContext.Namespace.create(SpringExtension.class));
        if (managers.get(test.getRequiredTestClass()) instanceof TestContextManager manager) {
            manager.getTestExecutionListeners()
                    .replaceAll(listener ->
                            LISTENERS.contains(listener.getClass().getName()) ? whenNeeded(listener) : listener);
        }
    }

    private TestExecutionListener whenNeeded(TestExecutionListener listener) {
        InvocationHandler handler = (proxy, method, arguments) -> {
            if (method.getName().endsWith("TestMethod") && !mayHaveMocks((TestContext) arguments[0])) {
                return null;
            }
            try {
                return method.invoke(listener, arguments);
            } catch (InvocationTargetException e) {
                throw e.getCause();
            }
        };
        return (TestExecutionListener) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {TestExecutionListener.class}, handler);
    }

    /** Searches again once there is another bean, since a lazy one may be a mock. */
    private synchronized boolean mayHaveMocks(TestContext test) {
        if (!test.hasApplicationContext()
                || !(test.getApplicationContext() instanceof ConfigurableApplicationContext context)
                || context.getParent() != null) {
            return true;
        }
        ConfigurableListableBeanFactory beans = context.getBeanFactory();
        if (beans != searched || beans.getSingletonCount() != singletons) {
            searched = beans;
            singletons = beans.getSingletonCount();
            hasMocks = beans.getBeanNamesForType(MockRestServiceServer.class, false, false).length > 0
                    || MockitoState.mayHaveStarted()
                            && Arrays.stream(beans.getSingletonNames()).anyMatch(name -> isMock(beans, name));
        }
        return hasMocks;
    }

    private static boolean isMock(ConfigurableListableBeanFactory beans, String name) {
        Object bean = beans.getSingleton(name);
        boolean isMade = bean instanceof FactoryBean<?> factory && factory.isSingleton();
        try {
            return isMock(bean) || isMade && isMock(beans.getBean(name));
        } catch (BeansException cannotBeMade) {
            return false;
        }
    }

    private static boolean isMock(Object bean) {
        return bean != null
                && (Mockito.mockingDetails(bean).isMock() || isMock(AopProxyUtils.getSingletonTarget(bean)));
    }
}
