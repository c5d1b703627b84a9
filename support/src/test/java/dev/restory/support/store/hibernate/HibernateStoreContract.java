package dev.restory.support.store.hibernate;

import static dev.restory.support.store.Backgrounds.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.restory.support.store.Model;
import dev.restory.support.store.StoreException;
import dev.restory.support.store.Stored;
import dev.restory.support.store.Table;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.cache.Cache;
import org.springframework.cache.CacheManager;

/** What seeding must do on every database. */
abstract class HibernateStoreContract extends ShopFixture {

    private static final Table PLANTS =
            table("Plant", "{'_id':1,'name':'Lift','price':100.00}", "{'_id':7,'name':'Light','price':'35.5'}");

    @Test
    void identityKeepsTheStatedIdsAndGoesOnAfterThem() {
        reset(PLANTS, table("Ticket", "{'_id':40,'seat':'a'}", "{'seat':'b'}"));
        assertThat(read("Plant", "{'price':0}"))
                .containsExactly(
                        Map.of("_id", 1L, "price", new BigDecimal("100.00")),
                        Map.of("_id", 7L, "price", new BigDecimal("35.50")));
        assertThat(ids("ticket")).containsExactly(40L, 41L);
        assertThat(persist(new Shop.Ticket()).id).isGreaterThan(41);
    }

    @Test
    void pooledGeneratorsGiveNoStatedIdAgain() {
        for (long id : new long[] {3, 120, 1_000_000_000}) {
            long next = persist(new Shop.Purchase()).number + 1;
            reset(table("Purchase", "{'_id':" + id + "}", "{'_id':" + next + "}"));
            assertThat(persist(new Shop.Purchase()).number).isGreaterThan(Math.max(id, next));
        }
        reset(table("Purchase", "{'_id':1000000500}", "{'_id':9000000000}"));
        assertThat(persist(new Shop.Purchase()).number)
                .isGreaterThan(1_000_000_500)
                .isNotEqualTo(9_000_000_000L);
        reset(table("Invoice", "{'_id':700}", "{'_id':9000000000}"));
        assertThat(persist(new Shop.Invoice()).id).isBetween(701L, 8_000_000_000L);
    }

    @Test
    void textUuidAndCompositeIds() {
        reset(
                table("Purchase"),
                table("Country", "{'_id':'EE','name':'Estonia'}"),
                table("Shift", "{'_id':{'week':2,'weekday':5},'shelf':{'_id':{'aisle':'B','height':3}}}"),
                table("Shelf", "{'_id':{'aisle':'B','height':3},'label':'top'}"));
        assertRows("Country", "[{'_id':'EE','code':'EE','name':'Estonia'}]");
        assertRows("Shift", "[{'_id':{'week':2,'weekday':5},'shelf':{'aisle':'B','height':3}}]");
        String id = "123e4567-e89b-12d3-a456-426614174000";
        reset(table("Purchase", "{'_id':1,'remarks':[{'id':'" + id + "','words':'hi'}]}"));
        assertRows("Remark", "[{'_id':'" + id + "'}]");
    }

    @Test
    void aToOneIsAReferenceAnIdOrAnObjectAndMayComeFirst() {
        reset(
                table(
                        "Purchase",
                        "{'_id':1,'plant':'@Plant 7'}",
                        "{'_id':2,'plant':1,'status':'OPEN','version':4}",
                        "{'_id':3,'plant':{'id':7,'name':'Light'}}"),
                PLANTS);
        assertRows(
                "Purchase",
                "[{'plant':7,'status':'PENDING','version':0},{'plant':1,'status':'OPEN','version':4},{'plant':7}]");
        assertThat(read("Purchase", "{'plant':'@Plant 1'}").get(0)).containsEntry("plant", 7L);
    }

    @Test
    void nestedChildrenBecomeRowsThatPointBack() {
        reset(table(
                "Purchase",
                "{'_id':5,'lines':[{'quantity':2},{'id':1,'quantity':3}],'invoice':{'code':'x'},"
                        + "'remarks':[{'words':'z'},{'words':'a'}]}"));
        assertRows("Line", "[{'_id':1,'quantity':3,'purchase':5},{'_id':2,'quantity':2,'purchase':5}]");
        assertThat(jdbc.queryForList("select words from remark where purchase_number = 5 order by place", String.class))
                .containsExactly("z", "a");
        assertThat(ids("invoice")).hasSize(1);
        Map<String, Object> row = read("Purchase", "{'lines':[{'quantity':1}],'remarks':[{'words':''}]}")
                .get(0);
        assertThat(row.get("remarks")).isInstanceOf(List.class);
        assertThat(row.get("lines")).isNotInstanceOf(List.class);
    }

    @Test
    void valuesOfEveryKind() {
        String row = "{'_id':1,'address':{'city':'Tartu'},'email':'a@b.c','scores':{'x':1},'born':'2031-03-03',"
                + "'depots':[{'city':'Riga','floor':1},{'city':'Oslo','floor':2}],'photo':'AQI=',"
                + "'seen':'2031-03-03T10:00:00+02:00','called':'2031-03-03T10:00:00Z'}";
        reset(table("Customer", row));
        assertRows("Customer", "[" + row + "]");
        assertRows("Customer", "[{'nicknames':['you'],'address':{'floor':0}}]");
        assertThat(read("Customer", row).get(0)).containsEntry("born", LocalDate.of(2031, 3, 3));
        assertThat(jdbc.queryForObject("select email from customer", String.class))
                .isEqualTo("a@b.c");
    }

    @Test
    void anAssociationStatedOnItsInverseSideIsStored() {
        reset(
                table("Club", "{'_id':1,'members':['@Customer 2','@Customer 3']}", "{'_id':2,'members':[2]}"),
                table("Customer", "{'_id':2,'profile':{'motto':'go'}}", "{'_id':3}"));
        assertRows("Customer", "[{'clubs':[2,1]},{'clubs':[1]}]");
        assertRows("Profile", "[{'_id':2,'customer':2,'motto':'go'}]");
        reset(table("Profile", "{'_id':3,'customer':3}"), table("Customer", "{'_id':3}"));
        assertRows("Customer", "[{'profile':3}]");
    }

    @Test
    void rarerMappings() {
        String depot = "{'_id':3,'code':'N','note':'cold','plan':'AQI=','zones':['b','a'],'settings':{'doors':2},"
                + "'docks':[{'name':'z'},{'name':'a'}],'cranes':{'big':{'name':'big'}},'keeper':{'phones':['1'],'home':'EE'},"
                + "'stock':[{'plant':7,'amount':4}]}";
        reset(table("Courier", "{'_id':1,'depot':3}"), table("Depot", depot), PLANTS, table("Country", "{'_id':'EE'}"));
        assertRows("Depot", "[" + depot + "]");
        assertRows("Stock", "[{'_id':{'depotId':3,'plantId':7}}]");
        assertThat(jdbc.queryForObject("select depot_code from courier", String.class))
                .isEqualTo("N");
        assertThat(read("Depot", "{'alarm':1}").get(0).get("alarm")).isNotNull();
        reset(table("Depot"));
        assertRows("Courier", "[]");
    }

    @Test
    void genericAndDerivedIdsAreReadInTheirOrder() {
        reset(
                table("Country", "{'_id':'EE'}"),
                table("Pallet", "{'_id':2,'owner':'EE'}", "{'_id':1}"),
                table("Crate", "{'_id':'B','owner':2}", "{'_id':'A'}"),
                table("Seal"));
        jdbc.update("insert into seal (pallet_id, colour) values (2, 'red'), (1, 'blue')");
        assertRows("Pallet", "[{'_id':1,'owner':null},{'_id':2,'owner':'EE'}]");
        assertRows("Crate", "[{'owner':null},{'owner':2}]");
        assertRows("Seal", "[{'colour':'blue'},{'colour':'red'}]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Bin", "Rack"})
    void genericCompositeIdsAreReadInTheirOrder(String model) {
        String first = "{'_id':{'aisle':'A','shelf':1}}";
        String second = "{'_id':{'aisle':'B','shelf':2}}";
        reset(table(model, second, first));
        assertRows(model, "[" + first + "," + second + "]");
    }

    @Test
    void cyclesAreStoredAndWiped() {
        reset(
                table("Worker", "{'_id':1,'team':9,'mentor':2}", "{'_id':2,'team':9,'mentor':1}"),
                table("Team", "{'_id':9,'leader':2}"));
        assertRows("Team", "[{'leader':{'_id':2,'mentor':1}}]");
        reset(table("Worker"));
        assertThat(ids("worker")).isEmpty();
        assertRows("Team", "[{'_id':9,'leader':null}]");
    }

    @Test
    void callbacksAndGeneratorsFillInAndTheFeatureWins() {
        String stated = "{'_id':1,'author':'Ann','created':'2001-01-01T00:00:00Z','changed':'2002-01-01T00:00:00Z'}";
        reset(table("Post", stated, "{'_id':2}"));
        assertRows("Post", "[" + stated + ",{'author':'system'}]");
        assertThat((Instant) read("Post", stated).get(1).get("created")).isAfter("2020-01-01T00:00:00Z");
    }

    @Test
    void softDeletedRowsAreWipedToo() {
        reset(table("Draft", "{'_id':1,'title':'a'}"));
        hibernate.inTransaction(session -> session.remove(session.find(Shop.Draft.class, 1L)));
        assertRows("Draft", "[]");
        reset(table("Draft", "{'_id':1,'title':'b'}"));
        assertRows("Draft", "[{'title':'b'}]");
    }

    @Test
    void wipingASubclassSparesItsSiblings() {
        reset(
                table("Pet"),
                table("Vehicle"),
                table("Payment"),
                table("Dog", "{'_id':8,'tricks':['sit']}"),
                table("Van", "{'_id':8}"),
                table("Cash", "{'_id':8}"));
        reset(
                table("Cat", "{'_id':1,'lives':9,'tricks':['nap']}"),
                table("Truck", "{'_id':1,'towing':2,'bought':'2001-01-01T00:00:00Z'}", "{'_id':2,'towing':1}"),
                table("Cheque", "{'_id':1}"));
        assertRows("Pet", "[{'_id':1,'lives':9,'tricks':['nap']},{'_id':8,'lives':null,'tricks':['sit']}]");
        assertRows("Vehicle", "[{'_id':1},{'_id':2},{'_id':8}]");
        assertRows("Payment", "[{'_id':1},{'_id':8}]");
        assertThat(persist(new Shop.Cat()).id).isGreaterThan(8);
    }

    @Test
    void rowsThatReferToAWipedModelGoAndNoOthers() {
        reset(
                PLANTS,
                table("Vehicle"),
                table("Country", "{'_id':'EE'}"),
                table("Truck", "{'_id':1,'cargo':7}", "{'_id':2}"),
                table("Purchase", "{'_id':1,'plant':7,'lines':[{'id':1,'quantity':1}]}", "{'_id':2,'lines':[{}]}"));
        reset(table("Plant"), table("Customer", "{'_id':1,'country':'EE'}"));
        assertRows("Purchase", "[{'_id':2}]");
        assertRows("Line", "[{'purchase':2}]");
        assertThat(ids("vehicle")).containsExactly(2L);
        assertRows("Customer", "[{'country':'EE'}]");
    }

    @Test
    void noCacheOutlivesAResetOrServesARead() {
        reset(PLANTS);
        Cache prices = context.getBean(CacheManager.class).getCache("prices");
        prices.put(1, 2);
        hibernate.inTransaction(session -> session.find(Shop.Plant.class, 1L));
        assertThat(hibernate.getCache().containsEntity(Shop.Plant.class, 1L)).isTrue();
        jdbc.update("update plant set name = 'Hoist' where id = 1");
        assertRows("Plant", "[{'name':'Hoist'},{'name':'Light'}]");
        reset(PLANTS);
        assertThat(hibernate.getCache().containsEntity(Shop.Plant.class, 1L)).isFalse();
        assertThat(prices.get(1)).isNull();
    }

    @Test
    void manyRowsTakeFewStatements() {
        Table plants = table("Plant", many(5000, "{'_id':#,'name':'p#'}"));
        Table purchases = table("Purchase", many(5000, "{'_id':#,'plant':#,'lines':[{'quantity':#}]}"));
        store.reset(List.of(purchases, plants, table("Customer", many(1000, "{'_id':#}"))));
        hibernate.getStatistics().clear();
        assertThat(read("Purchase", "{'plant':{'name':''},'lines':[{'quantity':0}]}"))
                .hasSize(5000);
        assertThat(read("Customer", "{'nicknames':[]}")).hasSize(1000);
        assertThat(hibernate.getStatistics().getPrepareStatementCount()).isLessThan(100);
        store.reset(List.of(table("Plant"), table("Customer")));
    }

    @Test
    void aWrongNameIsToldWithTheNearestOne() {
        assertThat(refusal(table("Plant", "{'_id':1,'prise':2}")))
                .isEqualTo("11: Plant has no stored field 'prise'; did you mean 'price'?");
        assertThat(refusal(table("Customer", "{'_id':1,'address':{'town':'x'}}")))
                .isEqualTo("11: Address has no stored field 'town'; known: city, floor");
        assertThat(refusal(table("Plnat")))
                .startsWith("10: the application has no entity Plnat for $Plnats; did you mean 'Plant'?");
        reset(table("Purchase"));
        assertThatThrownBy(() -> read("Purchase", "{'plant':{'nme':1}}"))
                .isInstanceOf(StoreException.class)
                .hasMessage("Plant has no stored field 'nme'; did you mean 'name'?");
    }

    @Test
    void aModelMayNameItsClass() {
        reset(new Table(new Model("Tool", "Tools", Shop.Plant.class.getCanonicalName(), "_id"), 1, PLANTS.rows()));
        assertThat(ids("plant")).containsExactly(1L, 7L);
    }

    @Test
    void aRowThatCannotBeStoredIsToldByItsLineAndChangesNothing() {
        reset(PLANTS);
        assertThat(refusal(table("Plant", "{'_id':1,'name':'a','price':'cheap'}")))
                .isEqualTo("11: Plant.price: string \"cheap\" does not fit the type BigDecimal");
        assertThat(refusal(table("Purchase", "{'_id':1,'status':'OPNE'}")))
                .endsWith("does not fit the type Status; did you mean 'OPEN'?");
        assertThat(refusal(table("Plant", "{'_id':1,'name':'a'}", "{'_id':2}")))
                .isEqualTo("12: Plant needs a value for 'name'");
        assertThat(refusal(table("Plant", "{'_id':1,'name':'a'}", "{'_id':1,'name':'b'}")))
                .isEqualTo("12: Plant: the Plant on line 11 has the same id");
        assertThat(refusal(table("Plant"), table("Purchase", "{'_id':1,'plant':7}")))
                .isEqualTo("11: Purchase.plant: there is no Plant with the id 7; add it to the Background");
        assertThat(refusal(table("Invoice", "{'_id':1,'code':'a'}", "{'_id':2,'code':'a'}", "{'_id':3}")))
                .startsWith("12: this Invoice cannot be stored: ");
        assertThat(refusal(table("Ticket", "{'_id':1,'seat':null}"))).isEqualTo("11: Ticket needs a value for 'seat'");
        assertThat(refusal(table("Country", "{'name':'Nowhere'}"))).startsWith("11: Country needs an id");
        assertThat(refusal(table("Pet", "{'_id':1}"))).contains("Pet is abstract");
        assertThat(ids("plant")).containsExactly(1L, 7L);
    }

    @Test
    void aCellThatDoesNotSurviveIsNamedEveryTime() {
        Table rounded = table("Plant", "{'_id':1,'name':'a','price':1.2}", "{'_id':2,'name':'b','price':1.231}");
        assertThat(List.of(refusal(rounded), refusal(rounded)))
                .containsOnly("12: Plant.price did not survive being stored: the Background says number 1.231,"
                        + " and the database holds number 1.23");
    }

    @Test
    void aRowThatARestrictionHidesIsReadOnlyWithItsFlag() {
        reset(table("Offer", "{'_id':1,'expired':true}", "{'_id':2,'expired':false}"));
        assertThat(read("Offer", "{'expired':true}"))
                .map(row -> row instanceof Stored.Hidden)
                .containsExactly(false, true);
        assertRows("Offer", "[{'_id':2}]");
    }

    private static String[] many(int count, String row) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(i -> row.replace("#", String.valueOf(i)))
                .toArray(String[]::new);
    }
}
