package dev.restory.support.mockmvc;

import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.springframework.http.MediaType;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.MvcResult;
import org.springframework.test.web.servlet.RequestBuilder;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;

/** What a request comes to, at once or asynchronously: a result, or an exception that nothing handled. */
final class AsyncResult {

    private static final String TIME_LIMIT = "restory.asyncTimeout";
    private static final long DEFAULT_TIME_LIMIT_MILLIS = 10_000;
    private static final long POLL_MILLIS = 10;

    private final MockMvc mockMvc;
    private final long limit = Long.getLong(TIME_LIMIT, DEFAULT_TIME_LIMIT_MILLIS);
    private final long start;
    private MvcResult result;
    private Exception unhandled;
    private boolean pending;

    AsyncResult(MockMvc mockMvc, RequestBuilder request) {
        this.mockMvc = mockMvc;
        perform(request);
        start = System.nanoTime();
    }

    /** Null if an exception left no response. A stream that breaks keeps what it has sent. */
    MvcResult result() {
        return result;
    }

    Exception unhandled() {
        return unhandled;
    }

    boolean isStream() {
        return result != null
                && String.valueOf(result.getResponse().getContentType()).startsWith(MediaType.TEXT_EVENT_STREAM_VALUE);
    }

    /** Waits for the end, or for {@code enough}. The limit ends a stream; any other result that never comes fails. */
    void await(BooleanSupplier enough) {
        while (pending) {
            if (hasCome()) {
                perform(MockMvcRequestBuilders.asyncDispatch(result));
            } else if (enough.getAsBoolean()) {
                return;
            } else if (TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start) >= limit) {
                hangUp();
                if (!isStream()) {
                    throw new IllegalArgumentException("the handler gave no result within " + limit
                            + " ms; the system property " + TIME_LIMIT + " sets that limit");
                }
            }
        }
    }

    /** Tells a handler that is still at work that the client has gone. */
    void hangUp() {
        if (pending) {
            pending = false;
            result.getRequest().getAsyncContext().complete();
        }
    }

    private boolean hasCome() {
        try {
            result.getAsyncResult(POLL_MILLIS);
            return true;
        } catch (IllegalStateException e) {
            return false;
        }
    }

    private void perform(RequestBuilder request) {
        pending = false;
        String streamType = isStream() ? result.getResponse().getContentType() : null;
        try {
            result = mockMvc.perform(request).andReturn();
            pending = result.getRequest().isAsyncStarted();
        } catch (AssertionError e) {
            throw new IllegalArgumentException("an expectation of a hook failed: " + e.getMessage(), e);
        } catch (Exception e) {
            result = streamType == null ? null : result;
            unhandled = e;
        }
        if (streamType != null) {
            // Spring 7 clears the type to handle an exception, but a stream's client has it already.
            result.getResponse().setContentType(streamType);
        }
    }
}
