package dev.restory.support.application.work;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.core.task.TaskDecorator;
import org.springframework.scheduling.TaskScheduler;
import org.springframework.scheduling.annotation.AsyncAnnotationBeanPostProcessor;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import org.springframework.scheduling.concurrent.ThreadPoolTaskScheduler;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.util.ReflectionUtils;

/** Waits for the task executors of a context to be idle. */
public final class Executors {

    private static final String TIME_LIMIT = "restory.idleTimeout";
    private static final long USUAL_TIME_LIMIT_MILLIS = 5_000;
    private static final long PAUSE_NANOS = 500_000;

    /** Where a context has no executor, {@code @Async} starts threads of this name. */
    private static final String UNMANAGED = "SimpleAsyncTaskExecutor-";

    private final ConfigurableListableBeanFactory beans;
    private final Map<Object, IntSupplier> loads = new IdentityHashMap<>();
    private int singletons = -1;

    /** The tasks that outlasted the limit. They may have no end, and are not waited for again. */
    private int endless;

    public Executors(ConfigurableListableBeanFactory beans) {
        this.beans = beans;
    }

    public synchronized void awaitIdle() {
        long deadline =
                System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(Long.getLong(TIME_LIMIT, USUAL_TIME_LIMIT_MILLIS));
        // A task that one executor hands to another is missed by a single look.
        for (int quiet = 0; quiet < 2; ) {
            int busy = busy();
            if (busy > endless && System.nanoTime() - deadline > 0) {
                System.err.println(
                        "Restory goes on while " + busy + " task(s) of the application still run; the system property "
                                + TIME_LIMIT + " sets how long it waits");
                endless = busy;
            }
            endless = Math.min(endless, busy);
            quiet = busy > endless ? 0 : quiet + 1;
            if (quiet == 0) {
                LockSupport.parkNanos(PAUSE_NANOS);
            }
        }
    }

    private int busy() {
        if (singletons != beans.getSingletonCount()) {
            singletons = beans.getSingletonCount();
            Stream.of(beans.getSingletonNames()).map(beans::getSingleton).forEach(this::watch);
        }
        return loads.values().stream().mapToInt(IntSupplier::getAsInt).sum();
    }

    private void watch(Object bean) {
        if (bean == null || loads.containsKey(bean)) {
            return;
        } else if (bean instanceof ThreadPoolTaskExecutor pool) {
            loads.put(bean, () -> load(pool.getThreadPoolExecutor(), pool.getThreadNamePrefix()));
        } else if (bean instanceof ThreadPoolTaskScheduler pool) {
            loads.put(bean, pool::getActiveCount);
        } else if (bean instanceof ScheduledThreadPoolExecutor pool) {
            loads.put(bean, pool::getActiveCount);
        } else if (bean instanceof ThreadPoolExecutor pool) {
            loads.put(bean, () -> (int) (pool.getTaskCount() - pool.getCompletedTaskCount()));
        } else if (bean instanceof SimpleAsyncTaskExecutor simple && !(bean instanceof TaskScheduler)) {
            loads.put(bean, counting(simple)::get);
        } else if (bean instanceof AsyncAnnotationBeanPostProcessor) {
            loads.put(bean, () -> (int) threads(UNMANAGED).count());
            // An AsyncConfigurer's executor need not be a bean.
            if (ReflectionTestUtils.getField(bean, "executor") instanceof Supplier<?> own) {
                watch(own.get());
            }
        } else if (bean instanceof java.util.concurrent.Executor) {
            Stream.of("delegate", "concurrentExecutor", "executor")
                    .filter(name -> !bean.getClass().getName().startsWith("java.")
                            && ReflectionUtils.findField(bean.getClass(), name) != null)
                    .forEach(name -> watch(ReflectionTestUtils.getField(bean, name)));
        }
    }

    /** A worker that has just taken its task is neither in the queue nor active yet, but its thread is runnable. */
    private static int load(ThreadPoolExecutor pool, String threadPrefix) {
        if (pool.getPoolSize() == 0) {
            return 0;
        }
        int queued = pool.getQueue().size();
        long runnable = threads(threadPrefix)
                .filter(thread -> thread.getState() == Thread.State.RUNNABLE)
                .count();
        return queued + Math.max((int) runnable, pool.getActiveCount());
    }

    private static Stream<Thread> threads(String prefix) {
        Thread[] all = new Thread[2 * Thread.activeCount() + 1];
        return Arrays.stream(all, 0, Thread.enumerate(all))
                .filter(thread -> !prefix.isEmpty()
                        && thread != Thread.currentThread()
                        && thread.getName().startsWith(prefix));
    }

    /** Its threads may be virtual, and so cannot be listed. */
    private static AtomicInteger counting(SimpleAsyncTaskExecutor executor) {
        AtomicInteger running = new AtomicInteger();
        TaskDecorator own = (TaskDecorator) ReflectionTestUtils.getField(executor, "taskDecorator");
        executor.setTaskDecorator(task -> {
            Runnable decorated = own == null ? task : own.decorate(task);
            running.incrementAndGet();
            return () -> {
                try {
                    decorated.run();
                } finally {
                    running.decrementAndGet();
                }
            };
        });
        return running;
    }
}
