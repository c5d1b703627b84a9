package dev.restory.support.application;

import dev.restory.support.guard.DatabaseGuard;
import dev.restory.support.guard.MyBatisCaches;
import dev.restory.support.json.Spelling;
import dev.restory.support.store.Fields;
import dev.restory.support.store.Model;
import dev.restory.support.store.Store;
import dev.restory.support.store.StoreException;
import dev.restory.support.store.StoreProvider;
import dev.restory.support.store.Table;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.cache.Cache;
import org.springframework.cache.CacheManager;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.ClassUtils;

/** Finds where an application keeps each model. */
public final class Stores {

    /** In order of preference. A project has a provider's source only if it has the provider's library. */
    private static final List<String> PROVIDERS = Stream.of(
                    ".hibernate.HibernateStore", ".jdbc.JdbcStore", ".crud.CrudStore", ".table.TableStore")
            .map(Store.class.getPackageName()::concat)
            .toList();

    private final ApplicationContext context;
    private final Store own;
    private final List<StoreProvider> providers = new ArrayList<>();
    private final Store store = new Store() {
        @Override
        public void reset(List<Table> background) {
            resetAll(background);
        }

        @Override
        public List<Map<String, Object>> read(Model model, Fields fields) {
            return storeOf(model, 0).read(model, fields);
        }

        @Override
        public boolean generatesIds(Model model) {
            return storeOf(model, 0).generatesIds(model);
        }

        @Override
        public Object unusedId(Model model) {
            return storeOf(model, 0).unusedId(model);
        }
    };

    private Stores(ApplicationContext context) {
        this.context = context;
        this.own = context.getBeanProvider(Store.class).getIfAvailable();
        if (own == null) {
            PROVIDERS.forEach(
                    name -> Adapters.create(name, StoreProvider.class, context).ifPresent(providers::add));
        }
    }

    /** The application's own {@link Store} bean if it has one, and else the libraries that map its models. */
    public static Store of(ApplicationContext context) {
        return in(context).store;
    }

    /** None where only the project's own store knows. */
    static Collection<String> tablesOf(Model model, ApplicationContext context) {
        return in(context).storeOf(model, 0) instanceof StoreProvider provider ? provider.tablesOf(model) : List.of();
    }

    private static synchronized Stores in(ApplicationContext context) {
        // Kept in the context, so that it goes when the context does.
        ConfigurableListableBeanFactory beans = ((ConfigurableApplicationContext) context).getBeanFactory();
        String name = Stores.class.getName();
        if (!beans.containsSingleton(name)) {
            beans.registerSingleton(name, new Stores(context));
        }
        return beans.getBean(name, Stores.class);
    }

    private synchronized void resetAll(List<Table> background) {
        if (!background.isEmpty()) {
            DatabaseGuard.requireIn(context);
        }
        DatabaseGuard.requireDisposableCaches(context);
        Map<Store, List<Table>> shares = new LinkedHashMap<>();
        for (Table table : background) {
            shares.computeIfAbsent(storeOf(table.model(), table.line()), key -> new ArrayList<>())
                    .add(table);
        }
        List<Runnable> before = new ArrayList<>();
        List<Runnable> after = new ArrayList<>();
        shares.forEach((owner, share) -> {
            List<List<Table>> halves = shares.size() > 1 && owner instanceof StoreProvider provider
                    ? provider.aroundTheOthers(share, tablesBeside(share, background))
                    : null;
            before.add(halves == null ? before.size() : 0, () -> owner.reset(halves == null ? share : halves.get(0)));
            Stream.ofNullable(halves).forEach(both -> after.add(() -> owner.reset(both.get(1))));
        });
        Stream.concat(before.stream(), after.stream()).forEach(Runnable::run);
        MyBatisCaches.clearAll(context);
        for (CacheManager manager : context.getBeansOfType(CacheManager.class).values()) {
            for (String name : manager.getCacheNames()) {
                Cache cache = manager.getCache(name);
                if (cache != null) {
                    cache.invalidate();
                }
            }
        }
    }

    private List<String> tablesBeside(List<Table> share, List<Table> background) {
        return background.stream()
                .filter(table -> share.stream().noneMatch(known -> known == table))
                .flatMap(table -> tablesOf(table.model(), context).stream())
                .toList();
    }

    private Store storeOf(Model model, int line) {
        if (own != null) {
            return own;
        }
        try {
            return providers.stream()
                    .filter(provider ->
                            (model.table() == null || provider.modelNames().isEmpty()) && provider.serves(model))
                    .findFirst()
                    .orElseThrow(() -> new StoreException(line, whyUnserved(model)));
        } catch (StoreException e) {
            throw e.line() == 0 ? new StoreException(line, e.getMessage(), e.getCause()) : e;
        }
    }

    private String whyUnserved(Model model) {
        List<String> entities = providers.stream()
                .flatMap(provider -> provider.modelNames().stream())
                .toList();
        List<String> tables = providers.stream()
                .flatMap(provider -> provider.tableNames().stream())
                .toList();
        String bean = "define a bean of type " + Store.class.getName();
        String step = "\"the following $" + model.plural();
        if (model.table() != null || model.type() == null && entities.isEmpty() && !tables.isEmpty()) {
            String wanted =
                    Objects.requireNonNullElse(model.table(), model.name().toLowerCase(Locale.ROOT));
            return "the database has no table " + wanted + " for $" + model.plural() + "; "
                    + Spelling.suggest(wanted, tables)
                    + (model.table() == null ? "\nName it with " + step + " in table 'name'\"" : "");
        }
        String wanted = model.type() == null ? model.name() : model.type();
        String missing = "the application has no entity " + wanted + " for $" + model.plural() + "; ";
        if (entities.isEmpty()) {
            return missing + "it has no entities at all. Either\n- write the entity,\n- " + bean
                    + " if the data is kept some other way, or\n- test only the mock, with <targets>mock</targets> in the"
                    + " plugin's configuration or the tag @mock-only on the feature";
        }
        return missing + Spelling.suggest(ClassUtils.getShortName(wanted), entities) + "\nName its class with " + step
                + " of type com.example.Name\", " + (tables.isEmpty() ? "" : "or its table with \"in table 'name'\", ")
                + "or " + bean;
    }
}
