package org.sjmf.platform.machine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class ThreadTeamTest {
    private static final long LONG_ENOUGH_TO_PARK = 5_000_000;

    @Test
    void everyThreadRunsEveryTaskOnceWhetherItWasAwakeOrParked() {
        int[] counts = new int[3];
        try (ThreadTeam team = new ThreadTeam(3)) {
            for (int round = 0; round < 1000; round++) {
                int slow = round % 100;
                team.parallel(thread -> {
                    LockSupport.parkNanos(thread == slow ? LONG_ENOUGH_TO_PARK : 0);
                    counts[thread]++;
                });
                assertArrayEquals(new int[] {round + 1, round + 1, round + 1}, counts);
            }
        }
    }

    @Test
    void theFirstThreadsFailureReachesTheCallerAndTheTeamGoesOn() {
        try (ThreadTeam team = new ThreadTeam(3)) {
            ArithmeticException failure = assertThrows(
                    ArithmeticException.class,
                    () -> team.parallel(thread -> {
                        if (thread > 0) {
                            throw new ArithmeticException("thread " + thread);
                        }
                    }));
            assertEquals("thread 1", failure.getMessage());
            int[] numbers = new int[3];
            team.parallel(thread -> numbers[thread] = thread + 1);
            assertArrayEquals(new int[] {1, 2, 3}, numbers);
        }
    }
}
