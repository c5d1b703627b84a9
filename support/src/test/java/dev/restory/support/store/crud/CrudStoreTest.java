package dev.restory.support.store.crud;

import static dev.restory.support.store.Backgrounds.json;
import static dev.restory.support.store.Backgrounds.model;
import static dev.restory.support.store.Backgrounds.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.restory.support.application.Stores;
import dev.restory.support.guard.DatabaseGuard;
import dev.restory.support.store.Fields;
import dev.restory.support.store.Store;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.test.util.TestPropertyValues;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.data.annotation.Id;
import org.springframework.data.keyvalue.core.KeyValueTemplate;
import org.springframework.data.keyvalue.repository.KeyValueRepository;
import org.springframework.data.map.MapKeyValueAdapter;
import org.springframework.data.map.repository.config.EnableMapRepositories;
import org.springframework.data.repository.core.support.RepositoryFactoryBeanSupport;
import org.springframework.data.repository.core.support.RepositoryFactorySupport;

class CrudStoreTest {

    private final AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext();

    record Cook(@Id String name, int stars) {}

    record Step(String text, int minutes) {}

    record Recipe(@Id Long number, Cook cook, List<Step> steps) {}

    interface Cooks extends KeyValueRepository<Cook, String> {}

    interface Recipes extends KeyValueRepository<Recipe, Long> {}

    @EnableMapRepositories(considerNestedRepositories = true)
    static class Kitchen {}

    @EnableMapRepositories(considerNestedRepositories = true, keyValueTemplateRef = "remote")
    static class RemoteKitchen {}

    /** Stands in for a server: the guard cannot know where it keeps its entries. */
    static class RemoteAdapter extends MapKeyValueAdapter {}

    /** Stands in for the factory of a module such as MongoDB's. */
    static class OtherFactory extends RepositoryFactoryBeanSupport<Cooks, Cook, String> {
        OtherFactory() {
            super(Cooks.class);
        }

        @Override
        protected RepositoryFactorySupport createRepositoryFactory() {
            throw new AssertionError("The application got as far as making its repository");
        }
    }

    @AfterEach
    void stop() {
        context.close();
    }

    @Test
    void aMapHoldsExactlyTheBackground() {
        Store store = start(Kitchen.class);
        context.getBean(Recipes.class).save(new Recipe(99L, null, List.of()));
        store.reset(List.of(
                table("Recipe", "{'_id':4,'cook':'@Cook \\'Ann\\'','steps':[{'text':'stir'}]}", "{}"),
                table("Cook", "{'_id':'Ann','stars':2}")));
        assertThat(context.getBean(Recipes.class).findAll())
                .containsExactlyInAnyOrder(
                        new Recipe(4L, new Cook("Ann", 2), List.of(new Step("stir", 0))),
                        new Recipe(5L, null, List.of()));
        assertThat(store.read(model("Recipe"), new Fields().add(json("{'cook':'@Cook 1','steps':[{'text':''}]}"))))
                .contains(Map.of("_id", 4L, "cook", "Ann", "steps", List.of(Map.of("text", "stir"))));
    }

    @Test
    void faultsAreNamed() {
        Store store = start(Kitchen.class);
        assertThatThrownBy(() -> store.read(model("Cook"), new Fields().add(json("{'star':1}"))))
                .hasMessage("Cook has no stored field 'star'; did you mean 'stars'?");
        assertThatThrownBy(() -> store.reset(List.of(table("Cook", "{'_id':'Ann','stars':'many'}"))))
                .hasMessageContainingAll("Cook.stars", "does not fit the type int")
                .hasFieldOrPropertyWithValue("line", 11);
    }

    @Test
    void anotherKeyValueStoreIsRefusedUntouched() {
        KeyValueTemplate remote = remote();
        assertThatThrownBy(() -> start(RemoteKitchen.class))
                .rootCause()
                .hasMessageContainingAll("RemoteAdapter", "<disposableDatabase>");
        assertThat(remote.count(Cook.class)).isOne();
    }

    @Test
    void theSettingLetsAnotherStoreBeWiped() {
        KeyValueTemplate remote = remote();
        TestPropertyValues.of("restory.disposableDatabase=true").applyTo(context);
        start(RemoteKitchen.class).reset(List.of(table("Cook", "{'_id':'Ann'}")));
        assertThat(remote.findAll(Cook.class)).containsExactly(new Cook("Ann", 0));
    }

    @Test
    void anotherModuleIsRefusedBeforeAnyBeanExists() {
        context.registerBean("startUp", Object.class, () -> {
            throw new AssertionError("Start-up code ran");
        });
        context.registerBeanDefinition("cooks", new RootBeanDefinition(OtherFactory.class));
        assertThatThrownBy(() -> start(Object.class))
                .hasMessageContainingAll("OtherFactory", "'cooks'", "<disposableDatabase>");
    }

    private KeyValueTemplate remote() {
        KeyValueTemplate remote = new KeyValueTemplate(new RemoteAdapter());
        remote.insert(new Cook("Precious", 3));
        context.getBeanFactory().registerSingleton("remote", remote);
        return remote;
    }

    private Store start(Class<?> configuration) {
        new DatabaseGuard().initialize(context);
        context.register(configuration);
        context.refresh();
        return Stores.of(context);
    }
}
