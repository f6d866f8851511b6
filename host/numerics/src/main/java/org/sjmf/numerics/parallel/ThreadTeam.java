package org.sjmf.numerics.parallel;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntConsumer;
import org.sjmf.api.Bundle;
import org.sjmf.api.parallel.Team;

/** The threads of one process. The caller is thread 0. */
public final class ThreadTeam implements Team, AutoCloseable {
    private final int threads;
    private final ExecutorService pool;

    public ThreadTeam(int threads) {
        this.threads = threads;
        pool = Executors.newFixedThreadPool(Math.max(1, threads - 1), task -> {
            Thread thread = new Thread(task, "sjmf-worker");
            thread.setDaemon(true);
            return thread;
        });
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
        return threads;
    }

    @Override
    public void parallel(IntConsumer taskOfThread) {
        List<CompletableFuture<Void>> tasks = new ArrayList<>();
        for (int t = 1; t < threads; t++) {
            int thread = t;
            tasks.add(CompletableFuture.runAsync(() -> taskOfThread.accept(thread), pool));
        }
        tasks.add(0, CompletableFuture.runAsync(() -> taskOfThread.accept(0), Runnable::run));
        try {
            CompletableFuture.allOf(tasks.toArray(CompletableFuture[]::new)).join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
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
        pool.shutdown();
    }
}
