package com.example.rentit;

import static dev.restory.support.check.Subjects.field;
import static dev.restory.support.check.Subjects.header;
import static dev.restory.support.check.Subjects.status;
import static dev.restory.support.data.Values.expression;
import static dev.restory.support.http.Requests.get;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.restory.support.Call;
import dev.restory.support.Response;
import dev.restory.support.Target;
import dev.restory.support.TargetCondition;
import dev.restory.support.application.ApplicationTarget;
import dev.restory.support.feature.Background;
import dev.restory.support.guard.DatabaseGuard;
import dev.restory.support.store.Fields;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.test.context.ContextConfiguration;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.test.web.servlet.result.MockMvcResultMatchers;
import org.springframework.web.context.WebApplicationContext;

@SpringBootTest(classes = RentItApplication.class)
@ContextConfiguration(initializers = DatabaseGuard.class)
@ResourceLock(ApplicationTarget.LOCK)
@ExtendWith(TargetCondition.OnApplication.class)
class OwnApplicationTest extends PurchaseOrdersScenarios {

    @Autowired
    private WebApplicationContext context;

    @Autowired
    private Stamp stamp;

    @Override
    protected Target target() {
        return ApplicationTarget.of(context);
    }

    @Override
    protected boolean printsExchanges() {
        return false;
    }

    @Test
    void byHand() throws Exception {
        Background background = background();
        startFrom(background);
        use(PurchaseOrdersData.PURCHASE_ORDERS, 1);
        as("clerk");
        Call call = call(1, "customer", "read").id("id", PurchaseOrdersData.PURCHASE_ORDERS);
        Response response = call.perform(get("/pos/{id}")).andExpectSuccess();
        response.andExpect(2, header("X-Stamp").is("seen"))
                .andExpect(3, field("cost").is(expression("$PurchaseOrders.findOne(id).cost")))
                .andCompareStoredData();

        assertThatThrownBy(() -> last().andExpect(4, status().is(418))).isInstanceOf(AssertionError.class);
        assertThat(stamp.events).containsExactly("byHand()", "call");
        assertThat(target().isMock()).isFalse();
        assertThat(target().find(Stamp.class)).contains(stamp);
        assertThat(target().store().read(PurchaseOrdersData.PLANTS, new Fields().add(Map.of("name", ""))))
                .isNotEmpty();
        target().mockMvc()
                .perform(MockMvcRequestBuilders.get("/pos/1"))
                .andExpect(MockMvcResultMatchers.status().isOk());
    }
}
