package org.sjmf.montecarlo.optimization;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class SolveCostTest {
    @Test
    void aSmallBatchIsFactoredOverItsSmallerSide() {
        SolveCost large = new SolveCost(400, 15_000, 0.5, 0, 2, 1);
        assertTrue(large.favoursSamples());
        assertFalse(large.favoursIterating(1));
        SolveCost small = new SolveCost(2000, 200, 0.5, 0, 1, 2);
        assertFalse(small.favoursSamples());
        assertFalse(small.favoursIterating(1));
    }

    @Test
    void manyRanksIterateUnlessOneFactorServesManyFits() {
        SolveCost cluster = new SolveCost(8192, 15_000, 0.5, 0, 32, 32);
        assertTrue(cluster.favoursIterating(1));
        assertFalse(cluster.favoursIterating(40));
    }
}
