package dev.restory.support.store.mongo;

import static dev.restory.support.store.Backgrounds.json;
import static dev.restory.support.store.Backgrounds.model;
import static dev.restory.support.store.Backgrounds.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import dev.restory.support.application.Stores;
import dev.restory.support.guard.DatabaseGuard;
import dev.restory.support.store.Fields;
import dev.restory.support.store.JavaValues;
import dev.restory.support.store.Mongo;
import dev.restory.support.store.Store;
import dev.restory.support.store.Table;
import java.util.List;
import java.util.Map;
import org.bson.Document;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.util.TestPropertyValues;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;

class MongoStoreTest {

    private static final String TREE =
            "{'_id':'65f000000000000000000001','planted':'2020-02-29','bed':'@Bed 7','formerBed':'@Bed 8'}";
    private static final Table BEDS =
            table("Bed", "{'_id':7,'name':'North','patches':[{'row':1,'crop':'Kale'}]}", "{'_id':8}");

    private final MongoClient client = MongoClients.create("mongodb://127.0.0.1:" + Mongo.port());
    private final AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext();

    private void start(boolean isDisposable) {
        client.getDatabase("garden").drop();
        client.getDatabase("garden").getCollection("bed").insertOne(new Document("_id", "precious"));
        TestPropertyValues.of("restory.disposableDatabase=" + isDisposable).applyTo(context);
        new DatabaseGuard().initialize(context);
        context.getBeanFactory().registerSingleton("client", client);
        context.register(Garden.class);
        context.refresh();
    }

    @AfterEach
    void stop() {
        context.close();
        client.close();
    }

    @Test
    void documentsKeepTheirIdsAndReferences() {
        start(true);
        Store store = Stores.of(context);
        store.reset(List.of(table("Tree", TREE), BEDS));
        store.reset(List.of(table("Tree", TREE), BEDS));

        assertThat(context.getBean(Garden.Beds.class).findAll())
                .extracting(Garden.Bed::id)
                .containsExactly("7", "8");
        Garden.Tree tree = context.getBean(Garden.Trees.class).findAll().get(0);
        assertThat(tree.id).hasToString("65f000000000000000000001");
        assertThat(tree.bed.patches()).containsExactly(new Garden.Patch(1, "Kale"));
        List<Map<String, Object>> read = store.read(model("Tree"), new Fields().add(json(TREE)));
        assertThat(JavaValues.difference(List.of(json(TREE)), read)).isEmpty();
        assertThat(JavaValues.difference(json("[{'bed':'@Bed 8'}]"), read)).isPresent();
        assertThat(store.unusedId(model("Tree")).toString()).matches("[0-9a-f]{24}");
    }

    @Test
    void aServerIsRefusedUntouched() {
        assertThatThrownBy(() -> start(false)).hasMessageContaining("MongoRepositoryFactoryBean");
        assertThat(client.getDatabase("garden").getCollection("bed").countDocuments())
                .isOne();
    }
}
