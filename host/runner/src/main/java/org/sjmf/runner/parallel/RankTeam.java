package org.sjmf.runner.parallel;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import org.sjmf.api.Bundle;
import org.sjmf.api.parallel.Executor;
import org.sjmf.api.parallel.Team;
import org.sjmf.platform.files.Npz;

/** The threads of every rank of a job. */
record RankTeam(Executor.Communicator world, Team local, Traffic traffic) implements Team {
    @Override
    public int rank() {
        return world.rank();
    }

    @Override
    public int ranks() {
        return world.ranks();
    }

    @Override
    public int threads() {
        return local.threads();
    }

    @Override
    public void parallel(IntConsumer taskOfThread) {
        local.parallel(taskOfThread);
    }

    @Override
    public void sum(double[] values) {
        traffic.sum(values);
        long start = System.nanoTime();
        world.sum(values);
        traffic.spentSince(start);
    }

    @Override
    public List<Bundle> gather(Bundle mine) {
        return allToAll(this::exchange, ranks(), Npz.encode(mine)).stream()
                .map(Npz::decode)
                .toList();
    }

    @Override
    public byte[][] exchange(byte[][] messages) {
        traffic.exchange(messages);
        long start = System.nanoTime();
        byte[][] received = world.exchange(messages);
        traffic.spentSince(start);
        return received;
    }

    /** Every rank's message, in the order of the ranks. */
    static List<byte[]> allToAll(UnaryOperator<byte[][]> exchange, int ranks, byte[] mine) {
        byte[][] copies = new byte[ranks][];
        Arrays.fill(copies, mine);
        return List.of(exchange.apply(copies));
    }
}
