package org.sjmf.plugins.mpi;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.sjmf.api.CalculationException;

class MpiCommunicatorTest {
    /** In SR a rank sends its samples' derivatives, which are fewer where there are more ranks. */
    @Test
    void anExchangePastTwoGibibytesAsksForMoreRanks() {
        int half = 1 << 30;
        assertArrayEquals(new int[] {0, half, Integer.MAX_VALUE}, MpiCommunicator.starts(new int[] {half, half - 1}));
        String advice = assertThrows(CalculationException.class, () -> MpiCommunicator.starts(new int[] {half, half}))
                .getMessage();
        assertTrue(advice.contains("Use more ranks"), advice);
    }
}
