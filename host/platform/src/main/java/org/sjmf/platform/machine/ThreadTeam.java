package org.sjmf.platform.machine;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.Bundle;
import org.sjmf.api.parallel.Team;

/** The threads of one process. The caller is thread 0, and a task must not call {@link #parallel} itself. */
public final class ThreadTeam implements Team, AutoCloseable {
    /** Waking a parked thread takes longer than many a task, so an idle one stays awake for this long. */
    private static final long AWAKE_NANOS = 2_000_000;

    private final Thread[] workers;
    private final AtomicReferenceArray<@Nullable Round> inboxes;
    private volatile boolean closed;

    private static final class Round {
        private final IntConsumer task;
        private final Thread caller = Thread.currentThread();
        private final ClassLoader context = caller.getContextClassLoader();
        private final AtomicInteger running;
        private final AtomicReferenceArray<@Nullable Throwable> failures;

        Round(IntConsumer task, int threads) {
            this.task = task;
            running = new AtomicInteger(threads);
            failures = new AtomicReferenceArray<>(threads);
        }

        void run(int thread) {
            try {
                task.accept(thread);
            } catch (RuntimeException | Error failure) {
                failures.set(thread, failure);
            } finally {
                if (running.decrementAndGet() == 0 && thread != 0) {
                    LockSupport.unpark(caller);
                }
            }
        }

        void finish() {
            await(() -> running.get() == 0);
            for (int thread = 0; thread < failures.length(); thread++) {
                if (failures.get(thread) instanceof Error error) {
                    throw error;
                }
                if (failures.get(thread) instanceof RuntimeException exception) {
                    throw exception;
                }
            }
        }
    }

    public ThreadTeam(int threads) {
        inboxes = new AtomicReferenceArray<>(threads);
        workers = new Thread[threads - 1];
        Arrays.setAll(workers, k -> new Thread(() -> serve(k + 1), "sjmf-worker"));
        for (Thread worker : workers) {
            worker.setDaemon(true);
            worker.start();
        }
    }

    @Override
    public int rank() {
        return 0;
    }

    @Override
    public int ranks() {
        return 1;
    }

    @Override
    public int threads() {
        return workers.length + 1;
    }

    @Override
    public void parallel(IntConsumer taskOfThread) {
        if (closed) {
            throw new IllegalStateException("the team is closed");
        }
        Round round = new Round(taskOfThread, threads());
        for (int thread = 1; thread < threads(); thread++) {
            inboxes.set(thread, round);
            LockSupport.unpark(workers[thread - 1]);
        }
        round.run(0);
        round.finish();
    }

    @Override
    public void sum(double[] values) {
        // One rank already holds the sum.
    }

    @Override
    public List<Bundle> gather(Bundle mine) {
        return List.of(mine);
    }

    @Override
    public byte[][] exchange(byte[][] messages) {
        return messages;
    }

    @Override
    public void close() {
        closed = true;
        Arrays.stream(workers).forEach(LockSupport::unpark);
    }

    private void serve(int thread) {
        while (!closed) {
            await(() -> closed || inboxes.get(thread) != null);
            Round round = inboxes.getAndSet(thread, null);
            if (round != null) {
                // A plugin's libraries find their classes through the context loader, on any thread.
                Thread.currentThread().setContextClassLoader(round.context);
                round.run(thread);
            }
        }
    }

    /** Yielding leaves the core to the compiler, and to other threads where there are more of them than cores. */
    @SuppressWarnings("ThreadPriorityCheck")
    private static void await(BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start < AWAKE_NANOS) {
                Thread.yield();
            } else {
                LockSupport.park();
            }
        }
    }
}
