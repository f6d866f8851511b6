package org.sjmf.plugins.gfmc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.sjmf.statistics.Estimate;

class GrowthEstimatorTest {
    /**
     * One walker on two states, which it swaps with the chance 0.2, has the weights 1.05 and 0.95. Its total weight grows
     * by the larger eigenvalue of the transfer matrix, though its mean weight is 1.
     */
    @Test
    void removesThePopulationBias() {
        double trace = 0.8 * (1.05 + 0.95);
        double determinant = (0.8 * 0.8 - 0.2 * 0.2) * 1.05 * 0.95;
        double exact = 3 - Math.log(trace / 2 + Math.sqrt(trace * trace / 4 - determinant)) / 0.5;

        RandomGenerator random = new SplittableRandom(1);
        GrowthEstimator growth = new GrowthEstimator(new Propagator(0.5, 3));
        boolean heavy = true;
        for (int generation = 0; generation < 400_000; generation++) {
            heavy ^= random.nextDouble() < 0.2;
            growth.add(new Population.Generation(heavy ? 1.05 : 0.95, 1, 1));
        }
        Estimate energy = growth.energy();
        assertEquals(exact, energy.mean(), 4 * energy.error());
        assertTrue(growth.uncorrectedEnergy().mean() - exact > 10 * energy.error());
        assertEquals(energy, GrowthEstimator.restore(growth.save()).energy());
    }
}
