package org.sjmf.runner.parallel;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.Bundle;
import org.sjmf.api.parallel.Executor;
import org.sjmf.api.parallel.Team;
import org.sjmf.platform.files.Npz;
import org.sjmf.platform.machine.ThreadTeam;
import org.sjmf.runner.plugin.PluginCalls;

/** The processes of a run, and the collectives that the host itself needs. */
public final class Job implements AutoCloseable {
    private static final long GRACE_MILLIS = 2000;

    private final Executor.@Nullable Communicator world;
    private final ThreadTeam local;
    private final Team team;
    private final Traffic traffic = new Traffic();

    /** Collective: joins the other ranks if an executor was launched. Without a thread count, uses the cores allowed. */
    public Job(Optional<Executor> launched, OptionalInt threads) {
        Executor.Communicator joined = launched.map(executor -> PluginCalls.get(executor.getClass(), executor::connect))
                .orElse(null);
        world = joined;
        int visible = Runtime.getRuntime().availableProcessors();
        if (joined == null) {
            local = new ThreadTeam(threads.orElseGet(Job::threadsAlone));
            team = local;
            return;
        }
        byte[] identity = Cores.identity();
        long sharers = RankTeam.allToAll(joined::exchange, joined.ranks(), identity).stream()
                .filter(other -> Arrays.equals(other, identity))
                .count();
        double[] counts = new double[joined.ranks()];
        counts[joined.rank()] = threads.orElse(Cores.allowed(visible, (int) sharers, System.getenv()));
        joined.sum(counts);
        local = new ThreadTeam((int) Arrays.stream(counts).min().orElseThrow());
        team = new RankTeam(joined, local, traffic);
    }

    /** The threads that a run outside MPI takes by default. */
    public static int threadsAlone() {
        return Cores.allowed(Runtime.getRuntime().availableProcessors(), 1, System.getenv());
    }

    public Team team() {
        return team;
    }

    /** Whether this is the rank that writes. */
    public boolean isFirst() {
        return team.rank() == 0;
    }

    public boolean isAlone() {
        return team.ranks() == 1;
    }

    /** What this rank has sent since the last call, in words. */
    public String takeTraffic() {
        return traffic.take();
    }

    /** Collective: whether the condition holds on any rank. */
    public boolean any(boolean condition) {
        double[] count = {condition ? 1 : 0};
        team.sum(count);
        return count[0] > 0;
    }

    /** Collective: the first rank's value. */
    public double fromFirst(double value) {
        double[] shared = {isFirst() ? value : 0};
        team.sum(shared);
        return shared[0];
    }

    /** Collective: bytes that only the first rank computes, so that no other rank depends on a shared file system. */
    public byte[] fromFirst(Supplier<byte[]> source) {
        byte[] mine = isFirst() ? source.get() : new byte[0];
        if (isAlone()) {
            return mine;
        }
        // A sum of zeros and one set of integers is exact, and travels along a tree; an exchange would not.
        int length = (int) fromFirst(mine.length);
        double[] words = new double[(length + Integer.BYTES - 1) / Integer.BYTES];
        ByteBuffer bytes = ByteBuffer.wrap(Arrays.copyOf(mine, words.length * Integer.BYTES));
        Arrays.setAll(words, k -> bytes.getInt(k * Integer.BYTES));
        team.sum(words);
        Arrays.stream(words).forEachOrdered(word -> bytes.putInt((int) word));
        return Arrays.copyOf(bytes.array(), length);
    }

    /** Collective: arrays that only the first rank computes. */
    public Bundle arraysFromFirst(Supplier<Bundle> source) {
        return isAlone() ? source.get() : Npz.decode(fromFirst(() -> Npz.encode(source.get())));
    }

    /** Collective: the lowest rank whose status is not zero, and that status; nothing if all are zero. */
    public Optional<Failed> firstFailure(int status) {
        double[] statuses = new double[team.ranks()];
        statuses[team.rank()] = status;
        team.sum(statuses);
        for (int rank = 0; rank < statuses.length; rank++) {
            if (statuses[rank] != 0) {
                return Optional.of(new Failed(rank, (int) statuses[rank]));
            }
        }
        return Optional.empty();
    }

    /** A rank that failed, with its exit status. */
    public record Failed(int rank, int status) {}

    /**
     * After a failure that other ranks cannot know of: ends them all. Most failures strike every rank alike, so the
     * others first give the one that writes time to record and report it.
     */
    public void abort(int status, Runnable report) {
        if (!isFirst()) {
            try {
                Thread.sleep(GRACE_MILLIS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
        report.run();
        if (world != null && !isAlone()) {
            world.abort(status);
        }
    }

    @Override
    public void close() {
        local.close();
        if (world != null) {
            world.close();
        }
    }
}
