package dev.restory.support.store.jdbc;

import static dev.restory.support.store.Backgrounds.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.zaxxer.hikari.HikariDataSource;
import dev.restory.support.application.Stores;
import dev.restory.support.guard.DatabaseGuard;
import dev.restory.support.store.Backgrounds;
import dev.restory.support.store.Fields;
import dev.restory.support.store.Store;
import dev.restory.support.store.StoreException;
import dev.restory.support.store.Table;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.springframework.boot.test.util.TestPropertyValues;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.ClassPathResource;
import org.springframework.data.jdbc.core.mapping.AggregateReference;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.namedparam.NamedParameterJdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.init.ResourceDatabasePopulator;

/** What seeding through Spring Data JDBC must do on every database. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class JdbcStoreContract {

    private static final Table DEPOTS = table("Depot", "{'_id':7,'name':'North','rent':9.5,'site':{'city':'Tartu'}}");
    private static final Table TRUCKS = table(
            "Truck",
            "{'_id':30,'depot':'@Depot 7','fuel':'GAS','permits':{'EE':{'fee':4}},'trips':["
                    + "{'starts':'2026-02-01'},{'id':50,'halts':[{'place':'a'},{'place':'b'}]}]}",
            "{'depot':{'id':7}}",
            "{'_id':31,'depot':7,'seats':3}");

    private final AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext();
    private Store store;
    private JdbcTemplate jdbc;

    abstract String url();

    boolean hasSequencesAndUuids() {
        return true;
    }

    String inItsDialect(String sql) {
        return sql;
    }

    @BeforeAll
    void start() throws IOException {
        String url = url();
        TestPropertyValues.of("restory.disposableDatabase=" + !url.contains(":mem:"))
                .applyTo(context);
        new DatabaseGuard().initialize(context);
        context.registerBean(HikariDataSource.class, () -> {
            HikariDataSource pool = new HikariDataSource();
            pool.setJdbcUrl(url);
            return pool;
        });
        context.registerBean(NamedParameterJdbcTemplate.class, () -> new NamedParameterJdbcTemplate(source()));
        context.registerBean(
                "transactionManager",
                DataSourceTransactionManager.class,
                () -> new DataSourceTransactionManager(source()));
        context.register(Fleet.class);
        context.refresh();
        String schema = inItsDialect(new ClassPathResource("fleet.sql").getContentAsString(StandardCharsets.UTF_8));
        new ResourceDatabasePopulator(new ByteArrayResource(schema.getBytes(StandardCharsets.UTF_8))).execute(source());
        store = Stores.of(context);
        jdbc = new JdbcTemplate(source());
    }

    @AfterAll
    void stop() {
        context.close();
    }

    @Test
    void aggregatesKeepTheirIdsInAnyOrderAndNewOnesComeAfter() {
        reset(TRUCKS, DEPOTS);
        assertThat(numbers("select id from truck order by id")).containsExactly(30L, 31L, 32L);
        assertThat(numbers("select id from trip order by truck_key")).containsExactly(51L, 50L);
        assertThat(numbers("select trip from halt")).containsExactly(50L, 50L);
        assertThat(numbers("select fee from permit")).containsExactly(4L);
        assertThat(read("Truck", "{'depot':'@Depot 7'}")).contains(Map.of("_id", 31L, "depot", 7L));

        Fleet.Truck added = context.getBean(Fleet.Trucks.class)
                .save(new Fleet.Truck(
                        null,
                        AggregateReference.to(7L),
                        null,
                        1,
                        List.of(new Fleet.Trip(null, null, Set.of())),
                        Map.of()));
        assertThat(added.id()).isGreaterThan(32);
        assertThat(added.trips().get(0).id()).isGreaterThan(51);
        assertThat(read("Truck", "{'seats':0}")).contains(Map.of("_id", added.id(), "seats", 1));
    }

    @Test
    void aSequenceGoesOnAfterTheStatedIds() {
        assumeTrue(hasSequencesAndUuids());
        reset(table("Tyre", "{'_id':900,'brand':'x'}"));
        assertThat(context.getBean(Fleet.Tyres.class)
                        .save(new Fleet.Tyre(null, "y"))
                        .id())
                .isGreaterThan(900);
    }

    @Test
    void rowsMayReferToEachOther() {
        reset(TRUCKS, table("Depot", "{'_id':7,'name':'North','flagship':'@Truck 31'}"));
        assertThat(numbers("select flagship from depot")).containsExactly(31L);
    }

    @Test
    void callbacksFillInButAStatedValueWins() {
        assumeTrue(hasSequencesAndUuids());
        UUID id = UUID.randomUUID();
        reset(
                table(
                        "Depot",
                        "{'_id':1,'name':'a'}",
                        "{'_id':2,'name':'b','version':5,'created':'2020-01-01T00:00:00Z'}"),
                table("Driver", "{'_id':'" + id + "'}", "{'name':'Ann'}"));
        assertThat(numbers("select version from depot order by id")).containsExactly(0L, 5L);
        assertThat(read("Depot", "{'created':0}"))
                .contains(Map.of("_id", 2L, "created", Instant.parse("2020-01-01T00:00:00Z")));
        assertThat(read("Driver", "{'name':0}")).hasSize(2).contains(Map.of("_id", id, "name", "unknown"));
    }

    @Test
    void onlyTheModelsAndWhatRefersToThemAreWiped() {
        assumeTrue(hasSequencesAndUuids());
        reset(DEPOTS, TRUCKS, table("Tyre", "{'_id':1}"));
        jdbc.update("insert into fine values (50)");
        reset(table("Truck"));
        assertThat(numbers("select trip from fine union select trip from halt union select truck from permit"))
                .isEmpty();
        assertThat(numbers("select id from depot union all select id from tyre"))
                .containsExactlyInAnyOrder(7L, 1L);
    }

    @Test
    void aFaultNamesItsLineAndEntityAndLeavesTheRows() {
        reset(DEPOTS, table("Truck"));
        assertThat(refusal(table("Depots2"))).startsWith("10: the application has no entity Depots2");
        assertThat(refusal(table("Truk"))).contains("did you mean 'Truck'?");
        assertThat(refusal(table("Depot", "{'nmae':'a'}")))
                .isEqualTo("11: Depot has no stored field 'nmae'; did you mean 'name'?");
        assertThat(refusal(table("Truck", "{'trips':[{'start':1}]}")))
                .isEqualTo("11: Trip has no stored field 'start'; did you mean 'starts'?");
        assertThat(refusal(table("Truck", "{'fuel':'GAZ'}")))
                .startsWith("11: Truck.fuel: ")
                .endsWith("did you mean 'GAS'?");
        assertThat(refusal(TRUCKS, table("Depot", "{'_id':1,'name':'a'}", "{'_id':7}")))
                .isEqualTo("12: Depot needs a value for 'name'");
        assertThat(refusal(table("Truck", "{'depot':8}"))).startsWith("11: this Truck cannot be stored: ");
        assertThat(numbers("select id from depot")).containsExactly(7L);
        assertThat(refusal(table("Depot", "{'name':'a','rent':1.231}")))
                .startsWith("11: Depot.rent did not survive being stored");
    }

    /** Resets twice, since the second time must clear away the first. */
    private void reset(Table... background) {
        store.reset(List.of(background));
        store.reset(List.of(background));
    }

    private String refusal(Table... background) {
        StoreException refusal = assertThrows(StoreException.class, () -> store.reset(List.of(background)));
        return refusal.line() + ": " + refusal.getMessage();
    }

    private List<Map<String, Object>> read(String model, String example) {
        return store.read(Backgrounds.model(model), new Fields().add(Backgrounds.json(example)));
    }

    private List<Long> numbers(String sql) {
        return jdbc.queryForList(sql, Long.class);
    }

    private DataSource source() {
        return context.getBean(DataSource.class);
    }
}
