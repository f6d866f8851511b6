package org.sjmf.runner.parallel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.concurrent.Phaser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.sjmf.api.Bundle;
import org.sjmf.api.parallel.Executor;
import org.sjmf.platform.machine.ThreadTeam;

class JobTest {
    private static final int RANKS = 3;

    /** Ranks that are threads, and meet at a shared board. */
    private record Rank(int rank, Object[] board, Phaser barrier) implements Executor, Executor.Communicator {
        @Override
        public boolean launched() {
            return true;
        }

        @Override
        public Communicator connect() {
            return this;
        }

        @Override
        public int ranks() {
            return RANKS;
        }

        private List<Object> meet(Object mine) {
            board[rank] = mine;
            barrier.arriveAndAwaitAdvance();
            List<Object> all = List.of(board);
            barrier.arriveAndAwaitAdvance();
            return all;
        }

        @Override
        public void sum(double[] values) {
            List<Object> all = meet(values.clone());
            Arrays.setAll(
                    values,
                    k -> all.stream().mapToDouble(one -> ((double[]) one)[k]).sum());
        }

        @Override
        public byte[][] exchange(byte[][] messages) {
            return meet(messages).stream().map(one -> ((byte[][]) one)[rank]).toArray(byte[][]::new);
        }

        @Override
        public void abort(int status) {
            barrier.forceTermination();
        }

        @Override
        public void close() {
            barrier.arriveAndDeregister();
        }
    }

    @Test
    @Timeout(60)
    void ranksAgree() {
        Object[] board = new Object[RANKS];
        Phaser barrier = new Phaser(RANKS);
        byte[] message = new byte[1001];
        new Random(1).nextBytes(message);
        try (ThreadTeam threads = new ThreadTeam(RANKS)) {
            threads.parallel(rank -> {
                try (Job job = new Job(Optional.of(new Rank(rank, board, barrier)), OptionalInt.of(4 - rank))) {
                    assertEquals(2, job.team().threads());
                    assertArrayEquals(message, job.fromFirst(() -> rank == 0 ? message : new byte[1]));
                    assertEquals(
                            0, job.arraysFromFirst(() -> Bundle.EMPTY).names().size());
                    assertTrue(job.any(rank == 2));
                    assertEquals(Optional.empty(), job.firstFailure(0));
                    assertEquals(Optional.of(new Job.Failed(1, 2)), job.firstFailure(rank == 0 ? 0 : 3 - rank));
                    assertEquals(
                            List.of(0L, 1L, 2L),
                            job.team().gather(Bundle.EMPTY.with("rank", (long) rank)).stream()
                                    .map(one -> one.integer("rank"))
                                    .toList());
                }
            });
        }
    }

    @Test
    void ranksShareTheirCoresAndKeepWithinSlurmsAllocation() {
        assertEquals(64, Cores.allowed(64, 1, Map.of()));
        assertEquals(16, Cores.allowed(64, 4, Map.of("SLURM_CPUS_ON_NODE", "64")));
        assertEquals(1, Cores.allowed(2, 3, Map.of()));
        assertEquals(4, Cores.allowed(64, 1, Map.of("SLURM_CPUS_PER_TASK", "4", "SLURM_CPUS_ON_NODE", "8")));
        assertEquals(8, Cores.allowed(64, 1, Map.of("SLURM_CPUS_ON_NODE", "8")));
        assertEquals(2, Cores.allowed(2, 1, Map.of("SLURM_CPUS_PER_TASK", "4")));
    }
}
