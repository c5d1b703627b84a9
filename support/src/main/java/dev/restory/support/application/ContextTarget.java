package dev.restory.support.application;

import dev.restory.support.Target;
import dev.restory.support.application.work.Executors;
import dev.restory.support.application.work.Jobs;
import dev.restory.support.data.PasswordEncoding;
import dev.restory.support.feature.Background;
import dev.restory.support.store.Model;
import dev.restory.support.store.Store;
import dev.restory.support.store.Table;
import java.time.LocalDateTime;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.test.web.servlet.setup.ConfigurableMockMvcBuilder;
import org.springframework.util.StringUtils;
import org.springframework.web.context.WebApplicationContext;

/** What a Spring context gives the tests, whatever carries their requests: its stores, jobs and passwords. */
public abstract class ContextTarget extends HookedTarget {

    private static final String TABLE_READER = ContextTarget.class.getPackageName() + ".tables.JdbcTableReader";

    private final WebApplicationContext context;
    private final Executors executors;
    private Passwords passwords;
    private TableReader tables;

    protected ContextTarget(WebApplicationContext context) {
        this.context = context;
        executors = new Executors(((ConfigurableApplicationContext) context).getBeanFactory());
    }

    protected static synchronized Target keptIn(WebApplicationContext context, String name, Supplier<Target> target) {
        ConfigurableListableBeanFactory beans = ((ConfigurableApplicationContext) context).getBeanFactory();
        if (!beans.containsSingleton(name)) {
            beans.registerSingleton(name, target.get());
        }
        return (Target) beans.getSingleton(name);
    }

    protected final void addHooks(ConfigurableMockMvcBuilder<?> builder) {
        context.getBeanProvider(MockMvcHook.class).orderedStream().forEach(hook -> hook(hook, builder));
        for (String name : StringUtils.commaDelimitedListToStringArray(
                context.getEnvironment().getProperty("restory.hooks"))) {
            hook(
                    (MockMvcHook)
                            context.getAutowireCapableBeanFactory().createBean(load("hooks", name, MockMvcHook.class)),
                    builder);
        }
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
            tables = Adapters.create(TABLE_READER, TableReader.class, context).orElseThrow();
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
}
