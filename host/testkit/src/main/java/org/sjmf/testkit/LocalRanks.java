package org.sjmf.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.sjmf.api.Bundle;
import org.sjmf.api.parallel.Team;
import org.sjmf.platform.machine.ThreadTeam;

/** Several ranks within one process, to test collective code without MPI. */
public final class LocalRanks implements Team {
    private final int rank;
    private final ThreadTeam threads;
    private final Object[] posted;
    private final Phaser barrier;

    private LocalRanks(int rank, ThreadTeam threads, Object[] posted, Phaser barrier) {
        this.rank = rank;
        this.threads = threads;
        this.posted = posted;
        this.barrier = barrier;
    }

    /** Runs a job on every rank, and returns what each one did. */
    public static <T> List<T> run(int ranks, int threadsPerRank, Function<Team, T> job) {
        Object[] posted = new Object[ranks];
        Phaser barrier = new Phaser(ranks);
        List<CompletableFuture<T>> jobs = IntStream.range(0, ranks)
                .mapToObj(rank -> CompletableFuture.supplyAsync(
                        () -> {
                            try (ThreadTeam threads = new ThreadTeam(threadsPerRank)) {
                                return job.apply(new LocalRanks(rank, threads, posted, barrier));
                            } finally {
                                barrier.forceTermination();
                            }
                        },
                        task -> new Thread(task).start()))
                .toList();
        return jobs.stream().map(CompletableFuture::join).toList();
    }

    @Override
    public int rank() {
        return rank;
    }

    @Override
    public int ranks() {
        return posted.length;
    }

    @Override
    public int threads() {
        return threads.threads();
    }

    @Override
    public void parallel(IntConsumer taskOfThread) {
        threads.parallel(taskOfThread);
    }

    @Override
    public void sum(double[] values) {
        List<double[]> all = share(values.clone(), double[].class);
        Arrays.fill(values, 0);
        all.forEach(part -> Arrays.setAll(values, k -> values[k] + part[k]));
    }

    @Override
    public List<Bundle> gather(Bundle mine) {
        return share(mine, Bundle.class);
    }

    @Override
    public byte[][] exchange(byte[][] messages) {
        return share(messages, byte[][].class).stream().map(sent -> sent[rank]).toArray(byte[][]::new);
    }

    private <T> List<T> share(T mine, Class<T> type) {
        posted[rank] = mine;
        if (barrier.arriveAndAwaitAdvance() < 0) {
            throw new IllegalStateException("another rank ended without making this collective call");
        }
        List<T> all = Arrays.stream(posted).map(type::cast).toList();
        barrier.arriveAndAwaitAdvance();
        return all;
    }
}
