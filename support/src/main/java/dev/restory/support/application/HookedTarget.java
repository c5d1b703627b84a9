package dev.restory.support.application;

import dev.restory.support.Target;
import dev.restory.support.transport.HandlerRoute;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.TestInfo;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.test.web.servlet.setup.ConfigurableMockMvcBuilder;
import org.springframework.util.ClassUtils;

/** What the ways to set up an application share: its hooks, and its routes. */
public abstract class HookedTarget implements Target {

    private final List<MockMvcHook> hooks = new ArrayList<>();
    private final Routes routes = new Routes();

    protected final void hook(MockMvcHook hook, ConfigurableMockMvcBuilder<?> builder) {
        hooks.add(hook);
        hook.customize(builder);
    }

    /** The class that a setting names. */
    protected static Class<?> load(String setting, String name, Class<?> kind) {
        ClassLoader loader = HookedTarget.class.getClassLoader();
        if (!ClassUtils.isPresent(name, loader)) {
            throw new IllegalStateException(
                    "Restory's setting `" + setting + "` names " + name + ", but there is no such class");
        }
        Class<?> type = ClassUtils.resolveClassName(name, loader);
        if (!kind.isAssignableFrom(type)) {
            throw new IllegalStateException(
                    "Restory's setting `" + setting + "` names " + name + ", which is no " + kind.getName());
        }
        return type;
    }

    @Override
    public final <T> Optional<T> find(Class<T> type) {
        return hooks.stream().filter(type::isInstance).map(type::cast).findFirst();
    }

    @Override
    public final void beforeEach(TestInfo test) {
        hooks.forEach(hook -> hook.beforeEach(test));
    }

    @Override
    public final void beforeCall() {
        hooks.forEach(MockMvcHook::beforeCall);
    }

    @Override
    public final void afterEach() {
        hooks.forEach(MockMvcHook::afterEach);
    }

    @Override
    public final void served(MockHttpServletRequest request) {
        routes.note(request);
    }

    @Override
    public final List<HandlerRoute> routes() {
        return routes.all(mockMvc().getDispatcherServlet());
    }

    @Override
    public final boolean hasHandlerFor(String method, String path) {
        return Routes.hasHandlerFor(mockMvc().getDispatcherServlet(), method, path);
    }

    @Override
    public final boolean isMock() {
        return false;
    }
}
