package dev.restory.support.mock;

import dev.restory.support.feature.BrokenCondition;
import dev.restory.support.mock.rules.MockApi;
import dev.restory.support.mock.rules.MockResponse;
import dev.restory.support.mockmvc.ServletRequests;
import dev.restory.support.store.Store;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.springframework.http.ResponseEntity;

/** A stateful mock of one API, as a controller uses it. */
public record Mock(MockApi api) {

    /** Restores the Background. */
    public void reset() {
        api.reset();
    }

    /** The mock's data, to read or to replace. */
    public Store store() {
        return api.store();
    }

    /** Answers with a case of one of these operations, or says why there is none. */
    public ResponseEntity<byte[]> answer(HttpServletRequest request, String... operations) {
        MockResponse response;
        try {
            response = api.answer(ServletRequests.read(request, MockApi.MOST_BYTES + 1), operations);
        } catch (IOException e) {
            response = MockResponse.problem(400, "The body cannot be read: " + e.getMessage());
        }
        request.setAttribute(BrokenCondition.ATTRIBUTE, response.brokenConditions());
        return ResponseEntity.status(response.status())
                .headers(response.headers())
                .body(response.body());
    }
}
