package dev.restory.support.store.mongo;

import com.mongodb.client.MongoClient;
import java.time.LocalDate;
import java.util.List;
import org.bson.types.ObjectId;
import org.springframework.context.annotation.Bean;
import org.springframework.data.annotation.Id;
import org.springframework.data.annotation.Version;
import org.springframework.data.mongodb.core.MongoTemplate;
import org.springframework.data.mongodb.core.mapping.DBRef;
import org.springframework.data.mongodb.core.mapping.DocumentReference;
import org.springframework.data.mongodb.repository.MongoRepository;
import org.springframework.data.mongodb.repository.config.EnableMongoRepositories;

@EnableMongoRepositories(considerNestedRepositories = true)
class Garden {

    record Bed(@Id String id, String name, List<Patch> patches) {}

    record Patch(int row, String crop) {}

    static class Tree {
        @Id
        ObjectId id;

        @Version
        Long version;

        LocalDate planted;

        @DBRef
        Bed bed;

        @DocumentReference
        Bed formerBed;
    }

    interface Beds extends MongoRepository<Bed, String> {}

    interface Trees extends MongoRepository<Tree, ObjectId> {}

    @Bean
    MongoTemplate mongoTemplate(MongoClient client) {
        return new MongoTemplate(client, "garden");
    }
}
