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

    private static final Set<String> LISTS = Set.of(
            "org.springframework.test.context.bean.override.mockito.MockBeans",
            "org.springframework.boot.test.mock.mockito.MockitoBeans");

    private Search searched;
    private boolean hasMocks;

    /** What the result of a search holds for. A bean that is made later, or a factory's product, may be a mock. */
    private record Search(ConfigurableListableBeanFactory beans, int singletons, boolean mockitoMayHaveStarted) {}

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

    private synchronized boolean mayHaveMocks(TestContext test) {
        if (!test.hasApplicationContext()
                || !(test.getApplicationContext() instanceof ConfigurableApplicationContext context)
                || context.getParent() != null) {
            return true;
        }
        ConfigurableListableBeanFactory beans = context.getBeanFactory();
        Search search = new Search(beans, beans.getSingletonCount(), MockitoState.mayHaveStarted());
        if (!search.equals(searched)) {
            searched = search;
            hasMocks = beans.getBeanNamesForType(MockRestServiceServer.class, false, false).length > 0
                    || search.mockitoMayHaveStarted()
                            && Arrays.stream(beans.getSingletonNames()).anyMatch(name -> isMock(beans, name));
        }
        return hasMocks;
    }

    private static boolean isMock(ConfigurableListableBeanFactory beans, String name) {
        Object bean = beans.getSingleton(name);
        boolean isMade = bean instanceof FactoryBean<?> factory && factory.isSingleton();
        try {
            return isMock(bean) || listsMocks(bean) || isMade && isMock(beans.getBean(name));
        } catch (BeansException cannotBeMade) {
            return false;
        }
    }

    /** Spring lists the mocks that it makes, so that it finds one even inside a decorator. Boot has its list always. */
    private static boolean listsMocks(Object bean) {
        return bean != null
                && LISTS.contains(bean.getClass().getName())
                && (!(bean instanceof Iterable<?> mocks) || mocks.iterator().hasNext());
    }

    private static boolean isMock(Object bean) {
        return bean != null
                && (Mockito.mockingDetails(bean).isMock() || isMock(AopProxyUtils.getSingletonTarget(bean)));
    }
}
