package dev.restory.support;

import dev.restory.support.http.SignIn;
import dev.restory.support.mockmvc.MockMvcServer;
import dev.restory.support.mockmvc.MockMvcTransport;
import dev.restory.support.transport.Transport;
import org.junit.jupiter.api.TestInfo;

/**
 * What a feature's tests run against: {@code ApplicationTarget.of(context)}, or {@code new MockTarget(controller)}. Its
 * requests go through MockMvc.
 */
public interface Target extends Backend, MockMvcServer {

    @Override
    default Transport connect(SignIn signIn, boolean printsExchanges) {
        return new MockMvcTransport(this, signIn, printsExchanges);
    }

    default void beforeEach(TestInfo test) {}

    default void afterEach() {}
}
