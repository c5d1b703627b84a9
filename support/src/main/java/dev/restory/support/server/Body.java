package dev.restory.support.server;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Flow;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** A response's body, as far as it has come. */
final class Body implements Flow.Subscriber<List<ByteBuffer>> {

    private static final int MOST_MEGABYTES = 64;

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final Duration limit;
    private final long deadline;
    private Flow.Subscription subscription;
    private boolean isOver;
    private String fault;

    Body(Duration limit) {
        this.limit = limit;
        deadline = System.nanoTime() + limit.toNanos();
    }

    static IllegalArgumentException late(Duration limit) {
        return new IllegalArgumentException("the server gave no whole answer within " + limit.toMillis()
                + " ms; the system property " + HttpTransport.TIME_LIMIT + " sets that limit");
    }

    /** Waits for the end, or for {@code enough}. A stream may break off or outlast the limit, and any other body may not. */
    byte[] await(Predicate<byte[]> enough, boolean isStream) {
        boolean isLate = false;
        byte[] soFar;
        synchronized (this) {
            try {
                while (!isOver && !isLate && !enough.test(bytes.toByteArray())) {
                    TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
                    isLate = !isOver && System.nanoTime() - deadline >= 0;
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new IllegalStateException("interrupted while waiting for a body", e);
            }
            if (fault != null && !isStream) {
                throw new IllegalArgumentException(fault);
            }
            soFar = bytes.toByteArray();
        }
        if (isLate) {
            hangUp();
            if (!isStream) {
                throw late(limit);
            }
        }
        return soFar;
    }

    /** Outside the lock, which the client's threads may be waiting for. */
    void hangUp() {
        Flow.Subscription open;
        synchronized (this) {
            open = isOver ? null : subscription;
            onComplete();
        }
        if (open != null) {
            open.cancel();
        }
    }

    @Override
    public void onSubscribe(Flow.Subscription given) {
        synchronized (this) {
            subscription = given;
        }
        given.request(Long.MAX_VALUE);
    }

    @Override
    public void onNext(List<ByteBuffer> buffers) {
        synchronized (this) {
            for (ByteBuffer buffer : buffers) {
                byte[] piece = new byte[buffer.remaining()];
                buffer.get(piece);
                bytes.writeBytes(piece);
            }
            notifyAll();
            if (bytes.size() <= MOST_MEGABYTES << 20) {
                return;
            }
            fault = "the answer has more than " + MOST_MEGABYTES + " MB";
        }
        hangUp();
    }

    @Override
    public synchronized void onError(Throwable cause) {
        fault = isOver ? fault : "the answer breaks off: " + cause;
        onComplete();
    }

    @Override
    public synchronized void onComplete() {
        isOver = true;
        notifyAll();
    }
}
