package org.sjmf.statistics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sjmf.platform.machine.ThreadTeam;

class ReblockingTest {
    /** An AR(1) series of unit variance, whose autocorrelation time is (1 + rho) / (1 - rho). */
    private static Reblocking series(RandomGenerator random, double mean, double time, int length, boolean weighted) {
        double rho = (time - 1) / (time + 1);
        Reblocking chain = new Reblocking();
        double x = random.nextGaussian();
        for (int n = 0; n < length; n++) {
            x = rho * x + Math.sqrt(1 - rho * rho) * random.nextGaussian();
            // The weight exp(x / 2) moves the mean of a unit Gaussian by one half.
            chain.add(weighted ? mean + x - 0.5 : mean + x, weighted ? Math.exp(x / 2) : 1);
        }
        return chain;
    }

    @ParameterizedTest
    @CsvSource({"1, 1000, 1, false", "10, 3000, 1, false", "10, 1500, 4, true", "30, 10000, 2, false"})
    void oneSigmaCoversTheTruthTwoTimesInThree(double time, int length, int chains, boolean weighted) {
        RandomGenerator random = new SplittableRandom(1);
        int runs = 1000;
        int covered = 0;
        for (int run = 0; run < runs; run++) {
            Reblocking all = new Reblocking();
            for (int chain = 0; chain < chains; chain++) {
                all.merge(series(random, -1e6, time, length, weighted));
            }
            covered += Math.abs(all.mean() + 1e6) < all.estimate().error() ? 1 : 0;
        }
        assertEquals(0.683, (double) covered / runs, 3 * Math.sqrt(0.683 * 0.317 / runs));
    }

    @Test
    void findsVarianceAndAutocorrelationTime() {
        Estimate estimate =
                series(new SplittableRandom(2), -1e7, 20, 1_000_000, false).estimate();
        assertEquals(1, estimate.variance(), 0.02);
        assertEquals(20, estimate.autocorrelationTime(), 3);
        assertTrue(estimate.longEnough());
    }

    @Test
    void flagsShortRunsAndChainsThatDisagree() {
        RandomGenerator random = new SplittableRandom(3);
        assertFalse(series(random, 0, 100, 1000, false).estimate().longEnough());
        Reblocking both = series(random, 0, 1, 10_000, false);
        both.merge(series(random, 0.4, 1, 10_000, false));
        assertFalse(both.estimate().longEnough());
        assertEquals(0.2, both.estimate().error(), 0.03);
    }

    @Test
    void constantValuesHaveNoErrorAndOneValueHasAnUnknownOne() {
        Reblocking chain = new Reblocking();
        chain.add(3, 1);
        assertTrue(Double.isNaN(chain.estimate().error()));
        chain.add(3, 2);
        assertEquals(new Estimate(3, 0, 0, 2, 1, true), chain.estimate());
    }

    @Test
    void continuesWithTheSameBitsAfterRestoring() {
        Reblocking chain = series(new SplittableRandom(4), 5, 4, 777, true);
        Reblocking restored = Reblocking.restore(chain.save());
        for (int n = 0; n < 500; n++) {
            chain.add(Math.sin(n), 1 + n % 3);
            restored.add(Math.sin(n), 1 + n % 3);
        }
        assertEquals(chain.estimate(), restored.estimate());
    }

    @Test
    void combiningOverATeamEqualsMerging() {
        RandomGenerator random = new SplittableRandom(5);
        Reblocking first = series(random, 5, 4, 777, true);
        Reblocking second = series(random, 5, 4, 1000, true);
        try (ThreadTeam team = new ThreadTeam(1)) {
            Estimate combined = Reblocking.combine(team, List.of(first, second)).estimate();
            first.merge(second);
            assertEquals(first.mean(), combined.mean(), 1e-12);
            assertEquals(first.estimate().error(), combined.error(), 1e-12);
        }
    }

    @Test
    void aWildFirstValueOfNoWeightCostsNoDigits() {
        Reblocking chain = new Reblocking();
        chain.add(1e22, 1e-70);
        chain.add(-10, 1);
        chain.add(-12, 1);
        assertEquals(-11, chain.mean(), 1e-12);
        assertEquals(1, chain.estimate().variance(), 1e-12);
    }
}
