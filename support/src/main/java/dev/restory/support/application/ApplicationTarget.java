package dev.restory.support.application;

import dev.restory.support.Target;
import dev.restory.support.application.work.Executors;
import dev.restory.support.application.work.Jobs;
import dev.restory.support.data.PasswordEncoding;
import dev.restory.support.feature.Background;
import dev.restory.support.http.SignIn;
import dev.restory.support.store.Model;
import dev.restory.support.store.Store;
import dev.restory.support.store.Table;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import java.time.LocalDateTime;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.setup.DefaultMockMvcBuilder;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.filter.FormContentFilter;

/** The application, with its own filters, handlers and converters. */
public final class ApplicationTarget extends HookedTarget {

    /** The JUnit resource that the application's tests hold, since they share its store. */
    public static final String LOCK = "dev.restory.application";

    private static final String BOOT_FILTERS = ApplicationTarget.class.getPackageName() + ".boot.BootFilters";
    private static final String SECURITY = ApplicationTarget.class.getPackageName() + ".security.SpringSecurity";

    private static final String TABLE_READER = ApplicationTarget.class.getPackageName() + ".tables.JdbcTableReader";

    private final WebApplicationContext context;
    private final MockMvc mockMvc;
    private final Security security;
    private final ErrorDispatch errorDispatch;
    private final boolean readsForms;
    private final Executors executors;
    private Passwords passwords;
    private TableReader tables;

    private ApplicationTarget(WebApplicationContext context) {
        this.context = context;
        executors = new Executors(((ConfigurableApplicationContext) context).getBeanFactory());
        DefaultMockMvcBuilder builder = MockMvcBuilders.webAppContextSetup(context);
        // Without Boot the filters are in web.xml or an initializer, where only Spring Security's can be guessed.
        Filters usual =
                beans -> Stream.ofNullable(beans.getBeansOfType(Filter.class).get("springSecurityFilterChain"))
                        .map(filter -> new Filters.Mapped(filter, List.of(), EnumSet.allOf(DispatcherType.class)))
                        .toList();
        boolean isBoot = context.containsBean("springApplicationArguments");
        List<Filters.Mapped> filters = optional(BOOT_FILTERS)
                .filter(type -> isBoot)
                .map(type -> (Filters) BeanUtils.instantiateClass(type))
                .orElse(usual)
                .of(context);
        new Filters.Mapped(ErrorDispatch.WATCH, List.of(), EnumSet.allOf(DispatcherType.class)).addTo(builder);
        filters.forEach(mapped -> mapped.addTo(builder));
        readsForms = filters.stream().anyMatch(mapped -> mapped.filter() instanceof FormContentFilter);
        errorDispatch = new ErrorDispatch(context, filters);
        context.getBeanProvider(MockMvcHook.class).orderedStream().forEach(hook -> hook(hook, builder));
        for (String name : StringUtils.commaDelimitedListToStringArray(
                context.getEnvironment().getProperty("restory.hooks"))) {
            hook(
                    (MockMvcHook)
                            context.getAutowireCapableBeanFactory().createBean(load("hooks", name, MockMvcHook.class)),
                    builder);
        }
        mockMvc = builder.build();
        security = optional(SECURITY)
                .map(type -> (Security) BeanUtils.instantiateClass(type.getConstructors()[0], context))
                .orElse(null);
    }

    /** A class of this package's that a project has only if it has the library that the class needs. */
    private static Optional<Class<?>> optional(String name) {
        ClassLoader loader = ApplicationTarget.class.getClassLoader();
        return Optional.of(name)
                .filter(known -> ClassUtils.isPresent(known, loader))
                .map(known -> ClassUtils.resolveClassName(known, loader));
    }

    /** One for each context, and kept in it, so that all features share a MockMvc. */
    public static synchronized Target of(WebApplicationContext context) {
        ConfigurableListableBeanFactory beans = ((ConfigurableApplicationContext) context).getBeanFactory();
        if (!beans.containsSingleton(LOCK)) {
            beans.registerSingleton(LOCK, new ApplicationTarget(context));
        }
        return (Target) beans.getSingleton(LOCK);
    }

    @Override
    public MockMvc mockMvc() {
        return mockMvc;
    }

    @Override
    public void reset(Background background, List<Table> tables, LocalDateTime now) {
        settle();
        store().reset(tables);
    }

    @Override
    public void settle() {
        executors.awaitIdle();
    }

    @Override
    public synchronized PasswordEncoding passwordEncoding() {
        passwords = passwords == null ? new Passwords(context) : passwords;
        return passwords;
    }

    @Override
    public synchronized Map<String, List<String>> otherTables(List<Model> models, List<String> excepted) {
        if (tables == null) {
            tables = (TableReader) BeanUtils.instantiateClass(
                    optional(TABLE_READER).orElseThrow().getConstructors()[0], context);
        }
        Map<Model, Collection<String>> own = new HashMap<>();
        models.forEach(model -> own.put(model, Stores.tablesOf(model, context)));
        return tables.read(own, excepted);
    }

    @Override
    public List<String> jobs() {
        return new Jobs(context).running();
    }

    @Override
    public void runJob(String className, String method) {
        new Jobs(context).run(className, method);
    }

    @Override
    public Store store() {
        return Stores.of(context);
    }

    @Override
    public void secure(MockHttpServletRequest request, SignIn user, boolean withCsrfToken) {
        if (security != null) {
            security.secure(request, user, withCsrfToken);
        } else if (user != null) {
            throw new IllegalArgumentException((user.isPlainTestUser() ? "a test user with roles" : "this sign-in")
                    + " needs Spring Security, which this project lacks");
        }
    }

    @Override
    public boolean needsParameters(String method) {
        return !readsForms || !List.of("PUT", "PATCH", "DELETE").contains(method);
    }

    @Override
    public MockHttpServletResponse errorPage(
            MockHttpServletRequest failed, int status, String message, Throwable cause) {
        return errorDispatch.render(failed, status, message, cause);
    }

    @Override
    public boolean errorPageMayChangeTheAnswer() {
        return errorDispatch.mayChangeTheAnswer();
    }
}
