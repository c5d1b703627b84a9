package com.example.rentit;

import dev.restory.support.Target;
import dev.restory.support.feature.Background;
import dev.restory.support.http.SignIn;
import dev.restory.support.mock.MockTarget;
import dev.restory.support.store.Store;
import dev.restory.support.store.Table;
import java.time.LocalDateTime;
import java.util.List;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.test.web.servlet.MockMvc;

class OwnMockTest extends PurchaseOrdersScenarios {

    private static final Target MOCK = new Wrapper(new MockTarget(new PurchaseOrdersMockController()));

    @Override
    protected Target target() {
        return MOCK;
    }

    private record Wrapper(Target inner) implements Target {

        @Override
        public MockMvc mockMvc() {
            return inner.mockMvc();
        }

        @Override
        public void reset(Background background, List<Table> tables, LocalDateTime now) {
            inner.reset(background, tables, now);
        }

        @Override
        public Store store() {
            return inner.store();
        }

        @Override
        public boolean isMock() {
            return inner.isMock();
        }

        @Override
        public void secure(MockHttpServletRequest request, SignIn user, boolean withCsrfToken) {
            inner.secure(request, user, withCsrfToken);
        }

        @Override
        public boolean needsParameters(String method) {
            return inner.needsParameters(method);
        }

        @Override
        public MockHttpServletResponse errorPage(
                MockHttpServletRequest failed, int status, String message, Throwable cause) {
            return inner.errorPage(failed, status, message, cause);
        }
    }
}
